"""Fluids, units, the choice of method, ranges and fitting."""
