"""Fill the density and uncertainty columns of liquids.csv.

python install/run.py benchmark generate.liquid_columns
"""

import math
from dataclasses import replace

import numpy as np

from benchmarks import compilations
from benchmarks.generate import write_data
from visc_xl import data
from visc_xl.core import coolprop, liquid
from visc_xl.core.fluids import Fluid, Liquid, fluids
from visc_xl.core.units import ZERO_CELSIUS
from visc_xl.correlations import Floats, goletz

SERIES_PARENTS = {"n-alkylcyclohexane": "n-hexylcyclohexane", "1-alkene": "1-decene"}
CH2_MOLAR_MASS = 14.027
INCREMENT_HOLDS_TO = 383.15  # K
HEXANENITRILE_AT_20C = 805.1  # kg/m3, CRC Handbook
BUTYRONITRILE = ("109-74-0", 69.105, 390.75)  # CAS, molar mass, boiling point
SMALLEST_UNCERTAINTY = 4


def constants_of(fluid: Fluid) -> Liquid:
    assert fluid.liquid
    return fluid.liquid


def density(fluid: Fluid, T: Floats) -> tuple[Floats, str]:
    own = constants_of(fluid)
    if fluid.gas:
        return coolprop.saturated(fluid.gas, np.maximum(T, fluid.gas.T_min)).density, "CoolProp"
    if tabulated := compilations.density(fluid.cas, own.molar_mass, T):
        return tabulated
    if own.family in SERIES_PARENTS:
        return by_increments(own, T), "CH2 increments"
    cas, molar_mass, Tb = BUTYRONITRILE
    scaled = np.append(T, 293.15) * Tb / (own.tbp + ZERO_CELSIUS)
    analogue = compilations.density(cas, molar_mass, scaled)
    assert analogue and fluid.name == "hexanenitrile", f"no density source for {fluid.name}"
    return HEXANENITRILE_AT_20C * analogue[0][:-1] / analogue[0][-1], "CRC and butyronitrile"


def by_increments(own: Liquid, T: Floats) -> Floats:
    """Add CH2 volumes to a lighter member. When hot, that member nears its critical point and
    misleads, so there expand like the n-alkane with the closest boiling point."""
    parent = fluids()[SERIES_PARENTS[own.family]]
    parent_mass = constants_of(parent).molar_mass
    cool = np.minimum(T, INCREMENT_HOLDS_TO)
    groups = (own.molar_mass - parent_mass) / CH2_MOLAR_MASS
    volume = 1000 * parent_mass / density(parent, cool)[0] + groups * (12.52 + 0.01294 * cool)
    alkanes = [f for f in fluids().values() if f.liquid and f.liquid.family == "n-alkane"]
    alkane = min(alkanes, key=lambda f: abs(constants_of(f).tbp - own.tbp))
    stretch = (constants_of(alkane).tbp + ZERO_CELSIUS) / (own.tbp + ZERO_CELSIUS)
    expansion = density(alkane, T * stretch)[0] / density(alkane, cool * stretch)[0]
    return 1000 * own.molar_mass / volume * expansion


def uncertainty(fluid: Fluid, own: Liquid) -> int:
    """One point above the worse of: the largest error on the thesis's own data, and the 95th
    percentile of the distance to the median of the modern sources."""
    points = data.table("goletz1973_points", compound=own.name)
    t = np.linspace(own.t_min, own.t_max, 40)
    errors = [0.0]
    for row in points:
        fitted = goletz.antoine(own.A, own.B, own.C, np.array(float(row["t_C"])))
        errors.append(abs(data.corrected(row, "observed") / float(fitted) - 1))
    # The VDI curve for pentylcyclohexane is out of line with its own homologues.
    modern = compilations.viscosities(fluid, t + ZERO_CELSIUS)
    if modern and fluid.name != "n-pentylcyclohexane":
        ratios = np.ma.masked_invalid(
            np.array(list(modern.values())) / liquid.antoine(own, t).value
        )
        errors.append(np.percentile(np.abs(np.ma.median(ratios, axis=0).compressed() - 1), 95))
    return max(SMALLEST_UNCERTAINTY, math.ceil(100 * max(errors) + 1))


def main() -> None:
    rows = [dict(row) for row in data.rows("liquids")]
    for row in rows:
        fluid = fluids()[row["name"]]
        own = constants_of(fluid)
        t = np.linspace(own.t_low, own.t_high, 60)
        rho, row["density_source"] = density(fluid, t + ZERO_CELSIUS)
        series = np.polynomial.polynomial.polyfit(t, rho, 3)
        own = replace(own, density_series=tuple(series))
        row.update({f"rho{power}": f"{value:.7g}" for power, value in enumerate(series)})
        row["uncertainty_pct"] = str(uncertainty(fluid, own))
        misfit = 100 * np.abs(liquid.density(own, t) / rho - 1).max()
        print(f"{own.name:26} density within {misfit:.2f} %, viscosity ±{row['uncertainty_pct']} %")
    write_data("liquids", rows)


if __name__ == "__main__":
    main()
