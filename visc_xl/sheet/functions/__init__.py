"""The worksheet functions by subject. registry.py gathers them."""
