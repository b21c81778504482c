"""A paper's workbook: sheets that set printed values against live formulas, and their summary."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Font
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink

from visc_xl import data
from visc_xl.books.style import Formula, Page, new_book

HEADER_ROW = 4
FIRST_ROW = HEADER_ROW + 1

Column = tuple[str, float]  # heading and width


class Printed(str):
    """A number as the paper prints it, which also tells how many digits to show."""

    @property
    def decimals(self) -> int:
        return len(self.partition(".")[2])

    @property
    def last_digit(self) -> float:
        return 10.0**-self.decimals


@dataclass(frozen=True)
class Live:
    """A formula, with {r} for its own row. Negative decimals mark one that gives text."""

    text: str
    decimals: int = 3


@dataclass(frozen=True)
class Amended:
    """A corrected number."""

    value: str


@dataclass(frozen=True)
class Check:
    keys: Sequence[object]
    printed: str | Live
    formula: str
    allowed: float
    corrected: str = ""
    note: str = ""


def within(printed: str, percent: float) -> float:
    """One last printed digit, and so many per cent."""
    return Printed(printed).last_digit + abs(float(printed)) * percent / 100


def erratum(table: str, *keys: str) -> str:
    """The note under the first of these keys that has one."""
    notes = {row["key"]: row["note"] for row in data.rows("errata") if row["table"] == table}
    return next((notes[key] for key in keys if key in notes), "")


def _digits(decimals: int) -> str:
    return "0." + "0" * decimals if decimals else "0"


def put(page: Page, row: int, column: int, content: object) -> None:
    if isinstance(content, Live):
        formula = Formula("=" + content.text.replace("{r}", str(row)))
        page.put(
            row,
            column,
            formula,
            "result",
            "" if content.decimals < 0 else _digits(content.decimals),
        )
    elif isinstance(content, Printed | Amended):
        text = content if isinstance(content, Printed) else Printed(content.value)
        digits = "0.000000E+00" if "e" in text else _digits(text.decimals)
        style = "amended" if text and isinstance(content, Amended) else "plain"
        page.put(row, column, float(text) if text else None, style, digits)
    else:
        page.put(row, column, content)


def put_rows(page: Page, first: int, rows: Iterable[Sequence[object]]) -> int:
    """Returns the next free row."""
    for cells in rows:
        for column, content in enumerate(cells, 1):
            put(page, first, column, content)
        first += 1
    return first


def span(page: Page, column: int, rows: range) -> str:
    letter = get_column_letter(column)
    return f"'{page.sheet.title}'!${letter}${rows[0]}:${letter}${rows[-1]}"


class Paper:
    def __init__(self, title: str, citation: str) -> None:
        self.book = new_book()
        self._summary = Page(self.book, "Summary", title, [34, 11, 11, 12, 11, 58])
        self._summary.remark(2, citation)
        self._summary.remark(
            3,
            "Blue cells are live formulas and orange cells are corrections of the print, which "
            "a model inferred from the paper's own numbers without seeing the page images.",
        )
        self._entries: list[tuple[Page, str, str]] = []  # with its range of verdicts, and a remark

    def page(
        self, name: str, title: str, remark: str, columns: Sequence[Column], summary: str
    ) -> Page:
        widths = [width for _, width in columns]
        page = Page(
            self.book, name, title, widths if sum(widths) > 90 else [*widths, 92 - sum(widths)]
        )
        page.remark(2, remark)
        if columns:
            page.headings(HEADER_ROW, [heading for heading, _ in columns])
            page.freeze_below(HEADER_ROW)
        self._entries.append((page, "", summary))
        return page

    def as_printed(self, name: str, title: str, table: str, columns: dict[str, Column]) -> Page:
        remark = "Shown as printed. It cannot be recomputed: the measurements are not in the paper."
        page = self.page(
            name, title, remark, list(columns.values()), "As printed; not recomputable."
        )
        rows = ([_typed(row[key]) for key in columns] for row in data.table(table))
        put_rows(page, FIRST_ROW, rows)
        return page

    def figure(self, name: str, title: str, remark: str, *charts: Any) -> None:
        page = self.page(name, title, remark, [], "Redrawn as a chart.")
        for position, chart in enumerate(charts):
            page.sheet.add_chart(chart, f"A{4 + 20 * position}")

    def comparison(
        self,
        name: str,
        title: str,
        remark: str,
        tolerance: str,
        keys: Sequence[Column],
        checks: Sequence[Check],
        unit: str = "",
    ) -> Page:
        suffix = f"\n({unit})" if unit else ""
        columns = [
            *keys,
            *(
                (f"{label}{suffix}", 13)
                for label in ("Printed", "Corrected", "Computed", "Difference")
            ),
            ("Difference (%)", 12),
            (f"Allowed{suffix}", 13),
            ("Agrees", 10),
            ("Note", 52 if any(check.note for check in checks) else 14),
        ]
        page = self.page(name, title, f"{remark} Tolerance: {tolerance}.", columns, "")
        for row, check in enumerate(checks, FIRST_ROW):
            _put_check(page, row, check)
        rows, verdict = range(FIRST_ROW, FIRST_ROW + len(checks)), len(columns) - 1
        verdicts = span(page, verdict, rows)
        style = DifferentialStyle(font=Font(bold=True, color="C00000"))
        red = Rule(type="cellIs", operator="notEqual", formula=['"yes"'], dxf=style)
        page.sheet.conditional_formatting.add(verdicts.rpartition("!")[2].replace("$", ""), red)
        self._entries[-1] = (page, verdicts, f"{tolerance[0].upper()}{tolerance[1:]}.")
        return page

    def finish(self) -> Workbook:
        """Lists the sheets, tables first, and returns the workbook."""
        page = self._summary
        entries = sorted(self._entries, key=lambda entry: _order(entry[0].sheet.title))
        page.headings(
            5, ["Sheet", "Compared", "Agree", "Disagree", "Refused", "Tolerance or remark"]
        )
        page.freeze_below(5)
        for row, (target, verdicts, remark) in enumerate(entries, 6):
            name = target.sheet.title
            self.book.move_sheet(name, row - 5 - self.book.sheetnames.index(name))
            page.put(row, 1, name, "link").hyperlink = Hyperlink(f"A{row}", location=f"'{name}'!A1")
            counts = [f'COUNTIF({verdicts},"{word}")' for word in ("yes", "no", "refused")]
            for column, text in enumerate(["SUM(C{r}:E{r})", *counts], 2):
                put(page, row, column, Live(text, 0) if verdicts else None)
            page.text(row, 6, remark)
        total = 6 + len(entries)
        page.put(total, 1, "All sheets", "label")
        for column, letter in enumerate("BCDE", 2):
            put(page, total, column, Live(f"SUM({letter}6:{letter}{total - 1})", 0))
        return self.book


def _order(name: str) -> tuple[int, int]:
    kind, number, *_ = [*name.split(), ""]
    kinds = ("Table", "Figure", "Appendix")
    return kinds.index(kind) if kind in kinds else len(kinds), int(
        number
    ) if number.isdigit() else 0


def _typed(text: str) -> object:
    return Printed(text) if text.replace(".", "").isdigit() else text or None


def _put_check(page: Page, row: int, check: Check) -> None:
    first = len(check.keys) + 1
    printed, corrected, computed, difference, _, allowed = (
        f"{get_column_letter(first + offset)}{row}" for offset in range(6)
    )
    shown = check.printed if isinstance(check.printed, Live) else Printed(check.printed)
    decimals = max(shown.decimals + 1, 1 - math.floor(math.log10(check.allowed)))
    target = corrected if check.corrected else printed
    cells = [
        *check.keys,
        shown,
        Amended(check.corrected),
        Live(check.formula, decimals),
        Live(f'IFERROR({computed}-{target},"")', decimals),
        Live(f'IFERROR(100*{difference}/{target},"")', 2),
        Printed(f"{check.allowed:.{decimals + 1}f}"),
        Live(
            f'IF(ISNUMBER({difference}),IF(ABS({difference})<={allowed},"yes","no"),"refused")', -1
        ),
    ]
    put_rows(page, row, [cells])
    page.text(row, len(cells) + 1, check.note or None)
