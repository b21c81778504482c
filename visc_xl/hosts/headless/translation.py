"""Rewriting a workbook's formula so that the engine computes it as Excel would."""

import re
from dataclasses import dataclass

from visc_xl.books.package import formulas, tables
from visc_xl.books.package.cells import FormulaCell, address
from visc_xl.books.package.formulas import Call
from visc_xl.hosts.headless import engine
from visc_xl.sheet.registry import FUNCTIONS

_WHOLE_COLUMNS = re.compile(r"\s*(?:(.+)!)?(\$?[A-Za-z]{1,3}):(\$?[A-Za-z]{1,3})\s*")
_ANCHOR = re.compile(r"\s*(?:(.+)!)?\$?([A-Za-z]{1,3})\$?([0-9]+)\s*")


class NotComputable(Exception):
    """The message says why."""


@dataclass(frozen=True)
class Workbook:
    """What a formula's meaning depends on beyond its own text. Sheet names are casefolded."""

    last_rows: dict[str, int]
    blocks: dict[tuple[str, str], FormulaCell]  # array formulas by sheet and address
    unknown_names: set[str]
    table_columns: tables.Columns


def _sheet(written: str | None, cell: FormulaCell) -> str:
    return (written.strip("'").replace("''", "'") if written else cell.sheet).casefold()


def _argument(text: str, cell: FormulaCell, book: Workbook) -> str:
    if not text.strip():
        return '""'  # the engine would pass 0, which is a valid temperature
    if match := _WHOLE_COLUMNS.fullmatch(text):
        # Cut as the add-in cuts them, so that two columns keep one length.
        sheet, first, last = match.groups()
        rows = book.last_rows.get(_sheet(sheet, cell), 1)
        return f"{sheet + '!' if sheet else ''}{first}1:{last}{rows}"
    return text


def _spilled_range(call: Call, cell: FormulaCell, book: Workbook) -> str:
    match = _ANCHOR.fullmatch(call.arguments[0])
    block = match and book.blocks.get((_sheet(match[1], cell), (match[2] + match[3]).upper()))
    if not block:
        raise NotComputable("it refers to a spill that the engine cannot find")
    corner = (block.position[0] + block.shape[0] - 1, block.position[1] + block.shape[1] - 1)
    return f"{call.arguments[0]}:{address(corner)}"


def _first_cell(text: str) -> str:
    return f"{engine.FIT_TO_RANGE}({text},1,1,FALSE)"


def for_engine(cell: FormulaCell, number: int, book: Workbook) -> str:
    ours: list[Call] = []

    def change(call: Call) -> str:
        name = call.name
        if name in FUNCTIONS:
            given = [_argument(text, cell, book) for text in call.arguments]
            ours.append(Call("", name, [str(number), *given]))
            return str(ours[-1])
        if name == "ANCHORARRAY":
            return _spilled_range(call, cell, book)
        if name == "SINGLE" and ours and call.arguments == [str(ours[-1])]:
            return _first_cell(call.arguments[0])
        if call.link or not (name.startswith("_XLPM.") or engine.knows_function(name)):
            raise NotComputable(f"the engine has no function {name}")
        return str(call)

    if cell.kind == "dataTable":
        raise NotComputable("it is a what-if data table")
    try:
        text = tables.with_addresses(cell.text, cell.position[0], book.table_columns)
    except KeyError:
        raise NotComputable("it refers to a table in a way that the engine cannot follow") from None
    text = formulas.rewrite(text, change)
    if "[" in text and formulas.linked_books(text):
        raise NotComputable("it refers to another workbook")
    if book.unknown_names and (used := book.unknown_names.intersection(formulas.words(cell.text))):
        raise NotComputable(f"the engine cannot compute the name {min(used)}")
    if not (text and engine.parses(text)):
        raise NotComputable("the engine cannot read it")
    if cell.kind == "array":
        rows, columns = cell.shape
        return f"{engine.FIT_TO_RANGE}({text},{rows},{columns},{str(cell.spills).upper()})"
    # An ordinary formula never spills. Of our block Excel shows the first cell; of a range, the
    # cell in line with the formula, which the engine cannot work out.
    if ours and text == str(ours[-1]):
        return _first_cell(text)
    return f"{engine.FIT_TO_RANGE}({text},1,1,TRUE)"
