"""The worksheet functions: one registry, and cell values to arrays and back."""
