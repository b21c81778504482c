"""The fluids that have data, and their constants."""

from dataclasses import dataclass
from functools import cache

from visc_xl import data
from visc_xl.correlations import goletz

EXTRAPOLATION_BELOW_DATA = 20.0  # K


@dataclass(frozen=True, eq=False)
class Gas:
    """A fluid with an equation of state. K, bar and kg/m3."""

    name: str
    coolprop: str
    molar_mass: float
    Tc: float
    Pc: float
    rhoc: float
    Tb: float | None
    T_min: float
    T_max: float
    P_max: float
    dense_T_min: float  # colder than this, the viscosity model is not trusted for a dense fluid
    estimate: bool
    residual_from: str  # the CoolProp fluid that stands in, where this one's model is poor
    dilute_pct: float
    dense_pct: float
    source: str


@dataclass(frozen=True, eq=False)
class Liquid:
    """One of Goletz's compounds, with corrections applied. Degrees Celsius."""

    name: str
    family: str
    table: str
    molar_mass: float
    tbp: float
    tmp: float
    A: float
    B: float
    C: float
    printed_Z: float
    three_parameters: tuple[float, ...]
    unit: str
    t_min: float
    t_max: float
    uncertainty_pct: float
    density_series: tuple[float, ...]  # kg/m3 in powers of t

    @property
    def Z(self) -> float:
        """The Z that gives back the C with which A and B were fitted."""
        follows_eq10 = abs(goletz.antoine_C(self.tbp, self.printed_Z) - self.C) < 0.15
        return self.printed_Z if follows_eq10 else (self.C - goletz.C_AT_ZERO_TBP) / self.tbp

    @property
    def t_low(self) -> float:
        return min(self.t_min, max(self.t_min - EXTRAPOLATION_BELOW_DATA, self.tmp))

    @property
    def t_high(self) -> float:
        return max(self.t_max, self.tbp)


@dataclass(frozen=True, eq=False)
class Fluid:
    name: str
    cas: str
    formula: str
    molar_mass: float
    aliases: tuple[str, ...]
    gas: Gas | None
    liquid: Liquid | None


def _gas(row: data.Row) -> Gas:
    return Gas(
        name=row["name"],
        coolprop=row["coolprop"],
        molar_mass=float(row["molar_mass"]),
        Tc=float(row["Tc_K"]),
        Pc=float(row["Pc_bar"]),
        rhoc=float(row["rhoc_kg_m3"]),
        Tb=float(row["Tb_K"]) if row["Tb_K"] else None,
        T_min=float(row["T_min_K"]),
        T_max=float(row["T_max_K"]),
        P_max=float(row["P_max_bar"]),
        dense_T_min=float(row["dense_T_min_K"] or 0),
        estimate=row["estimate"] == "1",
        residual_from=row["residual_from"],
        dilute_pct=float(row["dilute_pct"]),
        dense_pct=float(row["dense_pct"]),
        source=row["source"].replace("-", " "),
    )


def _liquid(row: data.Row) -> Liquid:
    return Liquid(
        name=row["name"],
        family=row["family"],
        table=row["table"],
        molar_mass=float(row["molar_mass"]),
        tbp=data.corrected(row, "tbp_C"),
        tmp=data.corrected(row, "tmp_C"),
        A=float(row["A"]),
        B=float(row["B"]),
        C=data.corrected(row, "C"),
        printed_Z=float(row["Z"]),
        three_parameters=tuple(float(row[name]) for name in ("A3", "B3", "C3") if row[name]),
        unit=row["unit"],
        t_min=float(row["t_min"]),
        t_max=float(row["t_max"]),
        uncertainty_pct=float(row["uncertainty_pct"] or "nan"),
        density_series=tuple(float(row[f"rho{power}"] or "nan") for power in range(4)),
    )


@cache
def gases() -> dict[str, Gas]:
    return {row["name"]: _gas(row) for row in data.rows("gases")}


@cache
def liquids() -> dict[str, Liquid]:
    return {row["name"]: _liquid(row) for row in data.rows("liquids")}


@cache
def fluids() -> dict[str, Fluid]:
    # A fluid in both files is named and described by its row among the liquids.
    rows = {row["name"]: row for row in (*data.rows("gases"), *data.rows("liquids"))}
    return {
        name: Fluid(
            name,
            row["cas"],
            row["formula"],
            float(row["molar_mass"]),
            tuple(filter(None, row["aliases"].split(";"))),
            gases().get(name),
            liquids().get(name),
        )
        for name, row in rows.items()
    }
