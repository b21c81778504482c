"""Mixing rules. Mole fractions x; arrays of viscosities have a row per component."""

import numpy as np

from visc_xl.correlations import Floats

# Of the squared differences in ln(molar mass), aromatic share and naphthenic share, and of the
# product of the last two. Fitted by benchmarks/blends.py to the binaries of Bilodeau et al.,
# Chem. Eng. J. 464 (2023) 142454, CC BY 4.0.
HYDROCARBON_COEFFICIENTS = np.array([1.04, -0.57, -0.29, -0.41])
LARGEST_SIZE_GAP = 1.5  # the data end at 1.2

_WALDEN_FUSION_ENTROPY = 6.8  # in units of R
_TROUTON_BOILING_ENTROPY = 10.6


def wilke(x: Floats, molar_masses: Floats, viscosities: Floats) -> float:
    """A dilute gas at one temperature: Wilke, J. Chem. Phys. 18 (1950) 517."""
    masses = molar_masses[:, None] / molar_masses
    phi = (1 + np.sqrt(viscosities[:, None] / viscosities) / masses**0.25) ** 2
    return float(x * viscosities @ (1 / (phi / np.sqrt(8 * (1 + masses)) @ x)))


def grunberg_nissan(x: Floats, viscosities: Floats, G: Floats) -> Floats:
    """ln(viscosity) = sum of x ln(viscosity) + sum over pairs of x x G. G is symmetric."""
    blended: Floats = np.exp(x @ np.log(viscosities) + x @ G @ x / 2)
    return blended


def hydrocarbon_terms(molar_masses: Floats, aromatic: Floats, naphthenic: Floats) -> Floats:
    """For each pair, what HYDROCARBON_COEFFICIENTS multiply to give G.

    ``aromatic`` and ``naphthenic`` are the shares of each molecule's mass in such a ring.
    """
    size, ring1, ring2 = (
        np.subtract.outer(v, v) for v in (np.log(molar_masses), aromatic, naphthenic)
    )
    size = np.minimum(np.abs(size), LARGEST_SIZE_GAP)
    return np.stack([size**2, ring1**2, ring2**2, ring1 * ring2], axis=-1)


def ideal_solubility(T_melting: float, T: Floats) -> Floats:
    """A generous bound on the mole fraction that stays dissolved below its melting point."""
    return np.exp(_WALDEN_FUSION_ENTROPY * (1 - T_melting / T))


def vapour_pressure(T_boiling: float, T: Floats) -> Floats:
    """In atmospheres, roughly, by Trouton's rule."""
    return np.exp(_TROUTON_BOILING_ENTROPY * (1 - T_boiling / T))
