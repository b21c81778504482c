"""The Excel add-in: VBA that hands each call to Python through the xlwings DLL."""
