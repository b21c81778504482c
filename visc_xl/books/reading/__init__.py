"""One reader for the tables that users have: .csv, .tsv, .txt and .xlsx, as they are saved."""
