"""Gas, dense fluid or compressed liquid at a temperature and pressure: the choice of method."""

from functools import cache, partial

from visc_xl.core import coolprop, joining, methane, recommended, reference
from visc_xl.core.cells import read_choice
from visc_xl.core.density_methods import DensityMethod, density_methods
from visc_xl.core.elementwise import evaluate
from visc_xl.core.errors import NUM
from visc_xl.core.fluids import Gas
from visc_xl.core.gas_atm import no_such_method, outside_method
from visc_xl.core.names import find_gas
from visc_xl.core.quantities import ABSOLUTE_TEMPERATURE, PRESSURE
from visc_xl.core.result import Result, Solver, refusal, split
from visc_xl.correlations import Floats

METHODS = ("auto", "recommended", "residual", "eakin", "jossi", "reference")


def viscosity(
    fluid: object,
    T: object,
    P: object,
    units: object = None,
    method: object = None,
    with_density: bool = False,
) -> Result:
    numbers = [(ABSOLUTE_TEMPERATURE, T), (PRESSURE, P)]
    return evaluate(_prepare, (fluid, method), numbers, units, with_density)


def _prepare(fluid: object, method: object, with_density: bool) -> Solver:
    return solver(find_gas(fluid), read_choice(method, "method", METHODS, "auto"), with_density)


@cache
def solver(gas: Gas, method: str, with_density: bool) -> Solver:
    """A function of T in K and P in bar."""
    strict = method != "auto"
    if method in ("auto", "recommended") and gas.name in recommended.FLUIDS:
        return _from_table(gas, strict, with_density)
    if published := density_methods(gas).get(method if strict else "eakin"):
        return _from_density(published, strict)
    if method in ("auto", "reference"):
        return partial(reference.at_pressure, gas)
    raise no_such_method(gas, method)


def _from_table(gas: Gas, strict: bool, with_density: bool) -> Solver:
    table = recommended.table(gas.name)

    def covered(T: Floats, P: Floats, region: recommended.Regions) -> Result:
        result = table.solve(T, P, region)
        if with_density:
            result.density = coolprop.at_pressure(gas, T, P).density
        return result

    def joined(T: Floats, P: Floats, _region: recommended.Regions) -> Result:
        return joining.beside_table(gas, T, P)

    elsewhere = refusal(NUM, outside_method(gas, table.basis)) if strict else joined

    def solve(T: Floats, P: Floats) -> Result:
        region = table.region(T, P)
        return split(region != recommended.UNCOVERED, covered, elsewhere, T, P, region)

    return solve


def _from_density(published: DensityMethod, strict: bool) -> Solver:
    def with_coolprop(T: Floats, P: Floats) -> Result:
        return published.applied_to(reference.at_pressure(published.gas, T, P), T, P, strict)

    def with_surrogate(T: Floats, P: Floats) -> Result:
        return published.solve(T, P, methane.density(T, P))

    if published.gas.name == "methane":
        return lambda T, P: split(methane.covers(T, P), with_surrogate, with_coolprop, T, P)
    return with_coolprop
