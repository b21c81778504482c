"""A stream list: choosing the gas or the liquid route for each row."""

from functools import cache

import numpy as np

from visc_xl.core import gas, liquid
from visc_xl.core.cells import is_blank
from visc_xl.core.elementwise import evaluate
from visc_xl.core.errors import NUM, VALUE
from visc_xl.core.fluids import Fluid
from visc_xl.core.names import find_fluid
from visc_xl.core.quantities import ABSOLUTE_TEMPERATURE, PRESSURE, as_cells
from visc_xl.core.result import Objects, Result, Solver, refusal, split
from visc_xl.core.units import ATMOSPHERE, ZERO_CELSIUS
from visc_xl.correlations import Floats

# Goletz's data are at one atmosphere, and viscosity rises about 0.1 % for each bar.
NEAR_AMBIENT_BAR = (0.9, 11.1)
_ROOM_TEMPERATURE = 293.15


def viscosity(fluids: Objects, T: Objects, P: Objects | None, units: str) -> Result:
    """``P`` is None if the list has no pressures; a gas is then at one atmosphere."""

    def with_pressure(fluids: Objects, T: Objects, P: Objects) -> Result:
        numbers = [(ABSOLUTE_TEMPERATURE, as_cells(T)), (PRESSURE, as_cells(P))]
        return evaluate(lambda f, rho: _at_pressure(find_fluid(f), rho), (fluids,), numbers, units)

    def without(fluids: Objects, T: Objects, _: object = None) -> Result:
        def prepare(fluid: object, with_density: bool) -> Solver:
            return _at_ambient(find_fluid(fluid), with_density, gas_allowed=P is None)

        return evaluate(prepare, (fluids,), [(ABSOLUTE_TEMPERATURE, T)], units)

    if P is None:
        return without(fluids, T)
    return split(np.fromiter(map(is_blank, P), bool, P.size), without, with_pressure, fluids, T, P)


def _as_liquid(fluid: Fluid) -> Solver:
    return lambda T, *_: liquid.solver(fluid, "auto")(np.round(T - ZERO_CELSIUS, 10))


@cache
def _at_pressure(fluid: Fluid, with_density: bool) -> Solver:
    if fluid.gas:
        return gas.solver(fluid.gas, "auto", with_density)
    low, high = NEAR_AMBIENT_BAR
    refused = refusal(
        NUM,
        f"{fluid.name} has data only near ambient pressure, {low:g} to {high:g} bar absolute; "
        "clear the pressure to get that value.",
    )
    return lambda T, P: split((P >= low) & (P <= high), _as_liquid(fluid), refused, T)


@cache
def _at_ambient(fluid: Fluid, with_density: bool, gas_allowed: bool) -> Solver:
    if fluid.gas is None:
        return _as_liquid(fluid)
    boiling = fluid.liquid.t_high + ZERO_CELSIUS if fluid.liquid else fluid.gas.Tb or 0.0
    at_pressure = gas.solver(fluid.gas, "auto", with_density)

    def as_gas(T: Floats) -> Result:
        return at_pressure(T, np.full_like(T, ATMOSPHERE))

    # Hot water with no pressure is more likely a pressurised liquid than steam at 1 atm.
    unknown_phase = refusal(
        VALUE, f"{fluid.name} is above its boiling point and has no pressure; give one."
    )
    above = as_gas if gas_allowed and boiling < _ROOM_TEMPERATURE else unknown_phase
    return lambda T: split(T <= boiling, _as_liquid(fluid), above, T)
