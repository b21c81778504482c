"""The formula engine, with the worksheet functions registered in it."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from typing import Any

import formualizer

from visc_xl.core.errors import Problem
from visc_xl.sheet.calling import run
from visc_xl.sheet.grids import to_rows
from visc_xl.sheet.registry import FUNCTIONS

FIT_TO_RANGE = "VISC_XL.FIT"

Watch = Callable[[int, str, tuple[Any, ...]], None]  # the caller, the function and its values

_CODES = {
    "Div": "#DIV/0!",
    "Na": "#N/A",
    "Null": "#NULL!",
    "Num": "#NUM!",
    "Ref": "#REF!",
    "Value": "#VALUE!",
}
_KINDS = {code: kind for kind, code in _CODES.items()}
# For these the engine, not the workbook, is most likely at fault.
_GAVE_UP = {
    "Circ": "it is part of a circular reference",
    "Name": "it uses a name or function that the engine does not know",
    "Spill": "its result is a block that does not fit its cells",
}


class GaveUp(str):
    """Why the engine has no value for a cell."""


def _error(code: str) -> dict[str, str]:
    return {"type": "Error", "kind": _KINDS.get(code, "Value")}


def _for_us(value: Any) -> Any:
    if isinstance(value, list):
        return [_for_us(item) for item in value]
    return _CODES.get(value["kind"], "#NAME?") if isinstance(value, dict) else value


def _answer(name: str, *values: Any) -> tuple[Any, Problem | None]:
    rows = to_rows(run(FUNCTIONS[name], values))
    problem = next((cell for row in rows for cell in row if isinstance(cell, Problem)), None)
    if problem and problem.code == "#NAME?":
        return {"type": "Error", "kind": "Name"}, None
    if problem:
        rows = [[_error(c.code) if isinstance(c, Problem) else c for c in row] for row in rows]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows, problem


def _fit_to_range(value: Any, rows: float, columns: float, exact: bool) -> Any:
    """What a formula shows in its cells. With ``exact``, a block of another size is refused."""
    block = value if isinstance(value, list) else [[value]]
    height, width = len(block), len(block[0])
    if exact and (height, width) != (rows, columns):
        return {"type": "Error", "kind": "Spill"}

    def cell(i: int, j: int) -> Any:
        i, j = i * (height > 1), j * (width > 1)
        found = block[i][j] if i < height and j < width else _error("#N/A")
        return 0.0 if found is None else found

    fitted = [[cell(i, j) for j in range(int(columns))] for i in range(int(rows))]
    return fitted[0][0] if rows == columns == 1 else fitted


@cache
def knows_function(name: str) -> bool:
    """Asked beforehand, since IFERROR would turn an unknown function into a plausible value."""
    probe = formualizer.Workbook()
    probe.add_sheet("Probe")
    try:
        probe.set_formula("Probe", 1, 1, f"={name}(1)")
        value = probe.evaluate_cell("Probe", 1, 1)
    except Exception as error:
        return "#NAME?" not in str(error)
    return not (isinstance(value, dict) and value.get("kind") == "Name")


def parses(formula: str) -> bool:
    try:
        formualizer.parse(f"={formula}")
    except Exception:
        return False
    return True


class Engine:
    """Each of our functions takes, before its own arguments, the number of the calling formula."""

    def __init__(self, package: bytes, watch: Watch | None = None) -> None:
        config = formualizer.EvaluationConfig()
        config.enable_parallel = False  # our functions hold Python's lock anyway
        settings = formualizer.WorkbookConfig(eval_config=config)
        self._book = formualizer.Workbook.from_bytes(package, config=settings)
        self._book.set_temporal_egress("serial")
        self._remembered = lru_cache(maxsize=4096, typed=True)(_answer)
        self._watch = watch
        self.failures: dict[int, Problem] = {}
        for name in FUNCTIONS:
            self._book.register_function(name, partial(self._call, name))
        self._book.register_function(FIT_TO_RANGE, _fit_to_range)

    def _call(self, name: str, caller: float, *values: Any) -> Any:
        values = tuple(map(_for_us, values))
        if self._watch:
            self._watch(int(caller), name, values)
        has_range = any(isinstance(value, list) for value in values)
        answer, problem = (_answer if has_range else self._remembered)(name, *values)
        if problem:
            self.failures.setdefault(int(caller), problem)
        return answer

    def unknown_names(self) -> set[str]:
        return {entry["name"].upper() for entry in self._book.name_import_diagnostics}

    def evaluate(self) -> None:
        self._book.evaluate_all()

    def value(self, sheet: str, row: int, column: int) -> object:
        value: Any = self._book.get_value(sheet, row, column)
        if isinstance(value, dict):
            kind = value.get("kind", "")
            if kind in _CODES:
                return Problem(_CODES[kind], "")
            return GaveUp(_GAVE_UP.get(kind, "the engine cannot compute it"))
        if isinstance(value, float) and not abs(value) < float("inf"):
            return Problem("#NUM!", "")
        return 0.0 if value is None else value
