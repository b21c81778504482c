"""Computing every formula of a workbook and storing the values beside them."""

import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from visc_xl.books.output import FileError
from visc_xl.books.package.archive import MAIN, Package
from visc_xl.books.package.cells import FormulaCell, address, sheets_of
from visc_xl.books.package.tables import table_columns
from visc_xl.core.errors import NA, Problem
from visc_xl.hosts.headless import translation
from visc_xl.hosts.headless.engine import Engine, GaveUp, Watch
from visc_xl.hosts.portable.syntax import is_ours

_PASSES = 4

CallWatch = Callable[[FormulaCell, str, tuple[Any, ...]], None]


@dataclass(frozen=True)
class Report:
    computed: int
    failed: dict[FormulaCell, Problem]  # a VISC_ call in the cell gave an error
    kept: dict[FormulaCell, str]  # not computed, and why


def calculate(package: Package, watch: CallWatch | None = None) -> Report:
    """Changes nothing in the package but stored values. ``watch`` sees each call of ours."""
    sheets = sheets_of(package)
    cells = [cell for sheet in sheets.values() for cell in sheet.formulas()]
    book = translation.Workbook(
        {name.casefold(): sheet.last_row for name, sheet in sheets.items()},
        {(c.sheet.casefold(), address(c.position)): c for c in cells if c.kind == "array"},
        _unknown_names(package),
        table_columns(package),
    )
    translated, kept = {}, {}
    for number, cell in enumerate(cells):
        try:
            translated[cell] = translation.for_engine(cell, number, book)
        except translation.NotComputable as reason:
            kept[cell] = str(reason)
    numbered: Watch | None = (lambda number, *call: watch(cells[number], *call)) if watch else None
    # What the engine gives up on is held at its old value, and the rest computed again from that.
    for _ in range(_PASSES):
        engine = _computed(package, _for_engine(package, translated, kept), numbered)
        values = {c: [engine.value(c.sheet, *at) for at in c.positions()] for c in translated}
        gave_up = {c: v for c, block in values.items() for v in block if isinstance(v, GaveUp)}
        kept |= gave_up
        translated = {cell: text for cell, text in translated.items() if cell not in gave_up}
        if not gave_up:
            break
    for cell in translated:
        for position, value in zip(cell.positions(), values[cell], strict=True):
            sheets[cell.sheet].store(position, value)
    failed = {cells[number]: problem for number, problem in sorted(engine.failures.items())}
    return Report(len(translated), failed, {cell: kept[cell] for cell in cells if cell in kept})


def _computed(package: Package, scratch: bytes, watch: Watch | None = None) -> Engine:
    try:
        engine = Engine(scratch, watch)
        engine.evaluate()
    except Exception as error:
        raise FileError(f"{package.path} cannot be computed: {error}") from None
    return engine


def _without_our_names(package: Package) -> Package:
    """A copy. A portable workbook defines our functions, and the engine must use the real ones."""
    scratch = package.scratch_copy()
    scratch.edit(scratch.workbook_part)
    for name in scratch.defined_names():
        if is_ours(name):
            name.getparent().remove(name)
    return scratch


def _unknown_names(package: Package) -> set[str]:
    """The engine drops the defined names that it cannot compute, and says which when loading."""
    if not package.defined_names():
        return set()
    scratch = _without_our_names(package)
    for part in scratch.sheet_parts().values():
        scratch.parts[part] = f'<worksheet xmlns="{MAIN[1:-1]}"><sheetData/></worksheet>'.encode()
    return _computed(package, scratch.to_bytes(zipfile.ZIP_STORED)).unknown_names()


def _for_engine(
    package: Package, translated: dict[FormulaCell, str], kept: dict[FormulaCell, str]
) -> bytes:
    scratch = _without_our_names(package)
    sheets = sheets_of(scratch)
    for cell, text in translated.items():
        sheets[cell.sheet].set_formula(cell.position, text)
        for position in cell.positions():
            sheets[cell.sheet].store(position, None)
    for cell in kept:
        sheet = sheets[cell.sheet]
        sheet.set_formula(cell.position, None)
        for position in cell.positions():
            if not sheet.has_value(position):  # a blank would count as zero further on
                sheet.store(position, Problem(NA, ""))
    return scratch.to_bytes(zipfile.ZIP_STORED)
