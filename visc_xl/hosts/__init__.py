"""The programs that run the worksheet functions, each served from the registry."""
