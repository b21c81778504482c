"""Computing a workbook without a spreadsheet program, with formualizer."""
