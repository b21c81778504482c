"""Perry's Chemical Engineers' Handbook, 8th edition, Table 2-312."""

from visc_xl.correlations import Floats


def dilute_carbon_monoxide(T: Floats | float) -> Floats | float:
    """Pa s at T in K, from 68 to 1250 K. CoolProp has no viscosity for this gas."""
    return 1.1127e-6 * T**0.5338 / (1 + 94.7 / T)
