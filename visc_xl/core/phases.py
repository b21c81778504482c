"""Naming a state's phase, and telling when it is near the critical point."""

import numpy as np

from visc_xl.core.fluids import Gas
from visc_xl.core.result import Mask, Objects
from visc_xl.correlations import Floats

PHASE_NAMES = np.array(["vapour", "liquid", "gas", "supercritical"], dtype=object)


def phase_names(gas: Gas, T: Floats, P: Floats, dense: Mask) -> Objects:
    """``dense`` tells liquid from vapour below the critical temperature."""
    names: Objects = PHASE_NAMES[np.where(T < gas.Tc, dense, 2 + (P >= gas.Pc))]
    return names


def near_critical(gas: Gas, T: Floats, P: Floats) -> Mask:
    """Where density changes so fast that every method is less certain."""
    return (np.abs(T - 1.07 * gas.Tc) < 0.1 * gas.Tc) & (np.abs(P - 1.55 * gas.Pc) < 0.8 * gas.Pc)
