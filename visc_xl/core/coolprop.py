"""The only module that imports CoolProp, which takes two seconds: it does so on first need.

K, bar, kg/m3 and cP cross this boundary. A state that CoolProp cannot solve comes back as NaN.
"""

import math
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from visc_xl.core.fluids import Gas
from visc_xl.correlations import Floats, perry

_DILUTE = 1e-6  # mol/m3
_local = threading.local()  # a CoolProp state is mutable, so threads must not share one

FAILURES = (ValueError, RuntimeError, OverflowError)


@cache
def library() -> Any:
    from CoolProp import CoolProp

    return CoolProp


def state(fluid: str, single_phase: bool = False) -> Any:
    """This thread's state of a fluid. ``single_phase`` skips the check for boiling."""
    states = _local.__dict__
    key = f"{fluid} {single_phase}"
    if key not in states:
        states[key] = library().AbstractState("HEOS", fluid)
        if single_phase:
            states[key].specify_phase(library().iphase_gas)
    return states[key]


@dataclass(frozen=True)
class States:
    viscosity: Floats
    density: Floats
    pressure: Floats
    failures: dict[int, str]  # CoolProp's message, by position


def at_pressure(gas: Gas, T: Floats, P: Floats) -> States:
    return _solve(gas, state(gas.coolprop), library().PT_INPUTS, P * 1e5, T)


def at_density(gas: Gas, T: Floats, rho: Floats) -> States:
    return _solve(gas, state(gas.coolprop, True), library().DmassT_INPUTS, rho, T)


def saturated(gas: Gas, T: Floats, vapour: bool = False) -> States:
    quality = np.full_like(T, float(vapour))
    return _solve(gas, state(gas.coolprop), library().QT_INPUTS, quality, T)


def _solve(gas: Gas, fluid: Any, inputs: Any, first: Floats, T: Floats) -> States:
    viscosity = _viscosity_of(gas, fluid)
    update, density, pressure = fluid.update, fluid.rhomass, fluid.p
    rows, failures = [], {}
    for position, pair in enumerate(zip(first.tolist(), T.tolist(), strict=True)):
        try:
            update(inputs, *pair)
            rows.append((viscosity(), density(), pressure()))
        except FAILURES as error:
            rows.append((math.nan,) * 3)
            failures[position] = str(error)
    columns = np.array(rows, dtype=float).reshape(-1, 3).T
    return States(columns[0] * 1e3, columns[1], columns[2] / 1e5, failures)


def _viscosity_of(gas: Gas, fluid: Any) -> Callable[[], float]:
    if not gas.residual_from:
        return fluid.viscosity  # type: ignore[no-any-return]
    return lambda: viscosity_at(gas, fluid.T(), fluid.rhomolar())


def viscosity_at(gas: Gas, T: float, molar_density: float) -> float:
    """Pa s at K and mol/m3, with no check of range or phase."""
    if not gas.residual_from:
        return _own_viscosity(gas.coolprop, T, molar_density)
    # Corresponding states: a similar fluid's excess viscosity at the same reduced state.
    Tc, rhoc, scale = _critical_scales(gas.coolprop)
    Tc_other, rhoc_other, scale_other = _critical_scales(gas.residual_from)
    T_other = T * Tc_other / Tc
    excess = _own_viscosity(
        gas.residual_from, T_other, molar_density * rhoc_other / rhoc
    ) - _own_viscosity(gas.residual_from, T_other, _DILUTE)
    return dilute_viscosity(gas, T) + excess * scale / scale_other


def dilute_viscosity(gas: Gas, T: float) -> float:
    """Pa s in the limit of zero density."""
    if gas.name == "carbon monoxide":
        return float(perry.dilute_carbon_monoxide(T))
    return _own_viscosity(gas.coolprop, T, _DILUTE)


def _own_viscosity(name: str, T: float, molar_density: float) -> float:
    fluid = state(name, True)
    fluid.update(library().DmolarT_INPUTS, molar_density, T)
    return float(fluid.viscosity())


@cache
def _critical_scales(name: str) -> tuple[float, float, float]:
    fluid = state(name)
    Tc, rhoc = fluid.T_critical(), fluid.rhomolar_critical()
    return Tc, rhoc, math.sqrt(fluid.molar_mass() * Tc) * rhoc ** (2 / 3)
