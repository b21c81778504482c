"""makita1974.xlsx"""

from openpyxl import Workbook

from visc_xl import data
from visc_xl.books import charts
from visc_xl.books.templates import gas_tables
from visc_xl.books.templates.comparison import (
    FIRST_ROW,
    Check,
    Column,
    Live,
    Paper,
    Printed,
    put_rows,
)

_FLUIDS = {"ethane": (2, 6, 5), "ethylene": (3, 7, 6)}  # means, recommended values, figure
_DENSITIES = [f"{0.02 * step:.2f}" for step in range(1, 21)]
_ISOTHERM = 340  # K: supercritical for both, and inside the range of Eq. 5


def build() -> Workbook:
    paper = Paper(
        "Makita, Tanaka & Nagashima (1974): ethane and ethylene",
        "T. Makita, Y. Tanaka and A. Nagashima, Evaluation and correlation of viscosity data: the "
        "most probable values of the viscosity of gaseous ethane and ethylene. Rev. Phys. Chem. "
        "Japan 44 (2), 98-111, 1974.",
    )
    survey = gas_tables.SURVEY | {"P_max_bar": ("To P (bar)", 11), "ref": ("Reference", 11)}
    paper.as_printed("Table 1 Measurements", "Table 1. Measurements", "makita1974_table1", survey)
    values = {fluid: f"makita1974_table{numbers[1]}" for fluid, numbers in _FLUIDS.items()}
    gas_tables.coefficients(paper, "makita1974_table4", "Eq. 4", values, 8, 0.7)
    fluid_column: dict[str, Column] = {"fluid": ("Fluid", 12)}
    paper.as_printed(
        "Table 5 Deviations",
        "Table 5. Deviation of each author's data from Eq. 4",
        "makita1974_table5",
        fluid_column | gas_tables.AUTHOR_DEVIATIONS,
    )
    paper.as_printed(
        "Fit of Eq. 4",
        "Standard deviation of the weighted means from Eq. 4",
        "makita1974_sigma2",
        fluid_column
        | {
            "sd_moderate_pct": ("Moderate pressure (%)", 24),
            "sd_high_pct": ("High pressure (%)", 24),
        },
    ).remark(2, "Shown as printed: the paper does not say which means went into each region.")
    curves = _residual_coefficients(paper)
    for fluid, (means, recommended, figure) in _FLUIDS.items():
        table = f"makita1974_table{means}"
        why = "three times the largest standard deviation that the paper states"
        gas_tables.weighted_means(paper, means, table, fluid, 2, why)
        gas_tables.recommended_values(paper, recommended, values[fluid], fluid, 8, 0.7)
        _residual_figure(paper, figure, fluid, table, curves[fluid])
    return paper.finish()


def _residual_coefficients(paper: Paper) -> dict[str, charts.Curve]:
    below = FIRST_ROW + len(_FLUIDS) * len(_DENSITIES) + 3
    checks = []
    for row, fluid in enumerate(_FLUIDS, below):
        powers = (f"${column}${row}*B{{r}}^{i}" for i, column in enumerate("BCDE", 1))
        by_hand = Live("+".join(powers), 1)
        live = (
            f'10^8*(VISC_GAS_RHO(A{{r}},{_ISOTHERM},B{{r}},"K g/cm3 Pa.s","residual")'
            f'-VISC_GAS_ATM(A{{r}},{_ISOTHERM},"K Pa.s","quartic"))'
        )
        checks += [Check([fluid, Printed(rho)], by_hand, live, 0.1) for rho in _DENSITIES]
    page = paper.comparison(
        "Table 8 Residual coefficients",
        "Table 8. Coefficients of Eq. 5",
        "The printed coefficients stand below. The Printed column evaluates Eq. 5 from them in "
        "the sheet; Computed is VISC_GAS_RHO less VISC_GAS_ATM.",
        "rounding",
        [("Fluid", 13), ("Density (g/cm³)", 13)],
        checks,
        "10⁻⁸ Pa·s",
    )
    page.section(below - 2, "Coefficients as printed, for 10⁻⁸ Pa·s and g/cm³")
    page.headings(below - 1, ["Fluid", "C1", "C2", "C3", "C4"])
    printed = (
        [fluid, *(Printed(row["printed"]) for row in data.table("makita1974_table8", fluid=fluid))]
        for fluid in _FLUIDS
    )
    put_rows(page, below, printed)
    for column in "BCDE":
        page.sheet.column_dimensions[column].width = 15
    count = len(_DENSITIES)
    return {
        fluid: charts.Curve("Eq. 5", page.sheet, 2, 5, range(first, first + count))
        for fluid, first in zip(_FLUIDS, (FIRST_ROW, FIRST_ROW + count), strict=True)
    }


def _residual_figure(
    paper: Paper, number: int, fluid: str, table: str, curve: charts.Curve
) -> None:
    excess = "Residual viscosity (10⁻⁸ Pa·s)"
    page = paper.page(
        f"Figure {number} {fluid.capitalize()} residual",
        f"Figure {number}. Residual viscosity of {fluid}",
        "The weighted means less the atmospheric value, against CoolProp's density. Eq. 5 is "
        "drawn up to twice the critical density, where the paper ends it.",
        [
            *gas_tables.STATE,
            ("Mean (10⁻⁸ Pa·s)", 13),
            ("Density (g/cm³)", 13),
            (excess, 14),
            ("Chart", 92),
        ],
        "Redrawn as a chart.",
    )
    density = Live(f'VISC_INFO("density","VISC_GAS","{fluid}",A{{r}},B{{r}},"g/cm3")', 4)
    residual = Live(f'C{{r}}-10^8*VISC_GAS_ATM("{fluid}",A{{r}},"Pa.s","quartic")', 0)
    rows = (
        [*(Printed(row[key]) for key in ("T_K", "P_bar", "value")), density, residual]
        for row in gas_tables.by_isotherm(table)
    )
    points = range(FIRST_ROW, put_rows(page, FIRST_ROW, rows))
    means = charts.Curve("Weighted means", page.sheet, 4, 5, points, line=False, markers=True)
    chart = charts.scatter(
        f"Residual viscosity of {fluid}", "Density (g/cm³)", excess, [means, curve]
    )
    page.sheet.add_chart(chart, f"F{FIRST_ROW + 1}")
