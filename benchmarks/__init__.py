"""Measurements of speed and accuracy, and the scripts that make the generated data files."""
