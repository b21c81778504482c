"""Writing a LAMBDA the way the .xlsx format stores it.

In the templates, $x is a parameter or LET variable, [$x] an optional parameter and @X the helper
name VISC_XL_X.
"""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from visc_xl.sheet.registry import FUNCTIONS

HELPER = "VISC_XL_"
MAX_FORMULA = 8192

_NEWER_FUNCTIONS = "LAMBDA|LET|ISOMITTED|MAKEARRAY|REDUCE|SEQUENCE|XMATCH"
_TEXT = re.compile(r'("(?:[^"]|"")*")')


def stored(template: str) -> str:
    def code(part: str) -> str:
        part = re.sub(r"\[\$(\w+)\]", r"_xlop.\1", re.sub(r"\s+", "", part))
        part = re.sub(rf"(?<![\w$@.])({_NEWER_FUNCTIONS})\(", r"_xlfn.\1(", part)
        part = re.sub(r"(@\w++)(?!\()", r"\1()", part)
        return part.replace("$", "_xlpm.").replace("@", HELPER)

    parts = _TEXT.split(template)
    formula = "".join(part if at % 2 else code(part) for at, part in enumerate(parts))
    if len(formula) > MAX_FORMULA:
        raise ValueError(f"A name's formula has {len(formula)} characters: {formula[:60]}")
    return formula


def constant(value: object) -> str:
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return f"{value:.13g}".upper()


def array(rows: Iterable[Any]) -> str:
    """A table, as a LAMBDA without parameters: ironcalc, which tests these, reads no other kind
    of name. A flat sequence is a column."""
    lines = (row if isinstance(row, list | tuple | np.ndarray) else [row] for row in rows)
    return "LAMBDA({" + ";".join(",".join(map(constant, line)) for line in lines) + "})"


def is_ours(defined_name: Any) -> bool:
    """False for a user's own name, even if it is spelt like one of our functions."""
    name = defined_name.get("name", "").upper()
    return name.startswith(HELPER) or (name in FUNCTIONS and HELPER in (defined_name.text or ""))
