"""Writing tables and workbooks, and reading the files that users have."""
