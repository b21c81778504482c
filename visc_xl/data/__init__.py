"""Constants and printed tables as CSV. README.md in this folder gives each file's source."""

import csv
from collections.abc import Iterable
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

FOLDER = Path(__file__).parent

Row = dict[str, str]


@cache
def rows(name: str) -> tuple[Row, ...]:
    """The rows of a data file, such as ``"liquids"`` or ``"tables/eakin1963_table1"``."""
    with (FOLDER / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(file))


def table(name: str, **wanted: str) -> list[Row]:
    """The rows of a printed table whose columns hold the wanted texts."""
    return [row for row in rows(f"tables/{name}") if wanted.items() <= row.items()]


def states(cells: Iterable[Row]) -> NDArray[np.float64]:
    """Three rows: the T, the P and the value of these cells of a gas table."""
    return np.array([[float(cell[key]) for key in ("T_K", "P_bar", "value")] for cell in cells]).T


def corrected(row: Row, column: str) -> float:
    """A column's corrected value where there is one, else the printed value."""
    return float(row.get(f"{column}_corrected") or row[column])
