"""Eakin & Ellington (1963). Viscosity in micropoise, T in degrees Rankine, density in g/cm3."""

from functools import cache

import numpy as np

from visc_xl import data
from visc_xl.correlations import Floats

A0, A_SLOPE = 32.80, 0.1637
LIQUID_EXPONENT, GAS_EXPONENT = 7.237, 45.9


@cache
def sutherland_constants() -> dict[str, tuple[float, float]]:
    """B and S of Table 1, by fluid."""
    return {
        row["component"].lower(): (float(row["B"]), float(row["S_degR"]))
        for row in data.table("eakin1963_table1")
    }


def sutherland(fluid: str, T: Floats) -> Floats:
    """At atmospheric pressure, Eq. 2."""
    B, S = sutherland_constants()[fluid]
    return B * T**1.5 / (T + S)


def residual(molar_mass: float, rho: Floats) -> Floats:
    """The excess over the atmospheric value, Eq. 15 as the abstract and Eq. 13 give it."""
    A = A0 - A_SLOPE * molar_mass
    excess: Floats = A * (np.exp(LIQUID_EXPONENT * rho) - np.exp(-GAS_EXPONENT * rho**2))
    return excess


def atmospheric_mixture(fractions: Floats, molar_masses: Floats, viscosities: Floats) -> Floats:
    """Eq. 18. ``viscosities`` has a row per component."""
    weights = fractions * np.sqrt(molar_masses)
    mixed: Floats = weights @ viscosities / weights.sum()
    return mixed
