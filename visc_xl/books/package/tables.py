"""Excel tables, as far as formulas refer to their columns."""

import re
from typing import NamedTuple

from openpyxl.utils import get_column_letter, range_boundaries

from visc_xl.books.package.archive import MAIN, Package

_HEADING = r"\[((?:[^\[\]']|'.)*+)\]"
_REFERENCE = re.compile(
    r"""\"(?:[^"]|"")*+"|'(?:[^']|'')*+'|(?<![\w.])([\w.]++)"""
    rf"(?:{_HEADING}|\[(\[#This Row\], ?)?{_HEADING}(?::{_HEADING})?\]|(\[))",
    re.IGNORECASE,
)


class Column(NamedTuple):
    sheet: str
    letter: str
    first_row: int
    last_row: int


Columns = dict[tuple[str, str], Column]  # by table and heading, both casefolded


def table_columns(package: Package) -> Columns:
    found = {}
    for sheet, part in package.sheet_parts().items():
        links = package.related(part, "table", optional=True)
        for table in map(package.read, links.values()):
            try:
                left, top, _, bottom = (
                    edge or 0 for edge in range_boundaries(table.get("ref", ""))
                )
                first = top + int(table.get("headerRowCount", 1))
                last = bottom - int(table.get("totalsRowCount", 0))
                for at, column in enumerate(table.iter(f"{MAIN}tableColumn"), left):
                    key = table.get("displayName", "").casefold(), column.get("name", "").casefold()
                    found[key] = Column(sheet, get_column_letter(at), first, last)
            except ValueError:
                raise package.damaged(f"a table on {sheet} has a bad range") from None
    return found


def with_addresses(formula: str, row: int, columns: Columns) -> str:
    """Lines[Fluid] and Lines[[#This Row],[Fluid]] as the cells they mean in this row's formula.

    Raises KeyError for any other kind of reference to a table.
    """

    def address(match: re.Match[str]) -> str:
        table, only, this_row, start, end, _ = match.groups()
        if table is None:
            return match[0]
        first, last = (
            columns[table.casefold(), re.sub("'(.)", r"\1", heading or "").casefold()]
            for heading in (only or start, only or end or start)
        )
        sheet = first.sheet.replace("'", "''")
        if this_row and first == last:
            return f"'{sheet}'!{first.letter}{row}"
        top, bottom = (row, row) if this_row else (first.first_row, first.last_row)
        return f"'{sheet}'!{first.letter}{top}:{last.letter}{bottom}"

    return _REFERENCE.sub(address, formula) if "[" in formula else formula
