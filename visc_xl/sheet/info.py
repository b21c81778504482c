"""VISC_INFO: the reason, method, phase and uncertainty behind another function's result."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from visc_xl.core.cells import read_choice
from visc_xl.core.errors import NA, Problem
from visc_xl.core.quantities import single
from visc_xl.core.result import Basis, Block
from visc_xl.sheet.calling import run
from visc_xl.sheet.model import Argument, Example, Function, Outcome

FIELDS = ("why", "method", "source", "phase", "uncertainty", "range", "density", "all")
ARGUMENT_COUNT = 8
OK = "ok"

_NOT_KNOWN = Problem(NA, "That field is not known for this call; ask for another.")

Facts = dict[str, Any]


def _facts(
    problem: Problem | None,
    basis: Basis | None,
    phase: str | None = None,
    uncertainty: float = math.nan,
    density: float = math.nan,
) -> Facts:
    if problem:
        return dict.fromkeys(FIELDS[:-1], problem) | {"why": problem.reason}
    known = {
        "why": OK,
        "method": basis and basis.method,
        "source": basis and basis.source,
        "phase": phase,
        "uncertainty": None if math.isnan(uncertainty) else round(uncertainty, 1),
        "range": basis and basis.range,
        "density": None if math.isnan(density) else density,
    }
    return {field: _NOT_KNOWN if fact is None else fact for field, fact in known.items()}


def facts_of(outcome: Outcome) -> list[list[Facts]]:
    """Every field, for each result of the call. A block such as a fit counts as one result."""
    if isinstance(outcome, Block):
        cells = outcome.rows if outcome.per_cell else [outcome.rows[0][:1]]
        return [
            [_facts(cell if isinstance(cell, Problem) else None, outcome.basis) for cell in row]
            for row in cells
        ]
    arrays = outcome.problem, outcome.basis, outcome.phase, outcome.uncertainty, outcome.density
    rows = zip(*(np.atleast_2d(array).tolist() for array in arrays), strict=True)
    return [list(map(_facts, *row)) for row in rows]


def describe(field: str, outcome: Outcome) -> Block:
    rows = facts_of(outcome)
    if field != "all":
        return Block([[facts[field] for facts in row] for row in rows], per_cell=True)
    if len(rows) == 1 and len(rows[0]) == 1:
        return Block([[label, fact] for label, fact in rows[0][0].items()])
    return Block([[_one_line(facts) for facts in row] for row in rows], per_cell=True)


def _one_line(facts: Facts) -> str:
    known = (item for item in facts.items() if not isinstance(item[1], Problem))
    return "; ".join(f"{k}: {v:.5g}" if isinstance(v, float) else f"{k}: {v}" for k, v in known)


def info_function(others: Mapping[str, Function]) -> Function:
    def info(field_cell: object, function_cell: object, *values: object) -> Block:
        field = read_choice(single(field_cell, "field"), "field", FIELDS, None)
        name = read_choice(single(function_cell, "function"), "function", others, None)
        return describe(field, run(others[name], values, field in ("density", "all")))

    passed_on = (
        Argument(f"arg{n}", f"Argument {n} of that function.", optional=True, broadcast=False)
        for n in range(1, ARGUMENT_COUNT + 1)
    )
    return Function(
        "VISC_INFO",
        "Why another VISC_ call failed, or its method, source, phase, uncertainty or density.",
        (
            Argument("field", f"One of: {', '.join(FIELDS)}.", broadcast=False),
            Argument("function_name", 'The function, such as "VISC_GAS".', broadcast=False),
            *passed_on,
        ),
        info,
        (
            Example('=VISC_INFO("phase","VISC_GAS","propane",300,9,"barg")', "liquid"),
            Example('=VISC_INFO("method","VISC_GAS","methane",300,100)', "eakin"),
            Example('=VISC_INFO("why","VISC_LIQ","water",20)', "ok"),
        ),
        "`why` is `ok` or one sentence with the cause and the cure. `uncertainty` is in per cent "
        "and `density` in the density unit of `units`. `all` spills labels and values, or one "
        "line of text per cell when the call covers a range.",
    )
