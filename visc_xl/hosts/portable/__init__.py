"""Workbooks that need no add-in: the functions as named LAMBDAs, generated from the core."""
