"""The checks that only Excel itself can answer. They run in a new, hidden instance."""

import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from visc_xl.books.package.archive import Package, relationships_of
from visc_xl.hosts import templates
from visc_xl.hosts.doctor import Finding, is_test_value
from visc_xl.hosts.excel.vba import FILE_NAME

_CALL = '=VISC_GAS("propane",400,100)'
_PLAIN_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/externalLinkPath"
_CURE = "See the troubleshooting table in docs/install.md."

Verdict = tuple[bool | None, str]


def excel_is_present() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, r"Excel.Application\CLSID").Close()
        except OSError:
            return False
        return True
    else:
        return False


def _value(sheet: Any, formula: str) -> Any:
    sheet["A1"].formula = formula
    return sheet["A1"].options(err_to_str=True).value


def _python_starts(sheet: Any) -> Verdict:
    value = _value(sheet, '=VISC_GAS("propane",400,100,"K bar cP","auto")')
    return is_test_value(value), f"gave {value}"


def _omitted_arguments(sheet: Any) -> Verdict:
    values = [_value(sheet, f) for f in (_CALL, '=VISC_GAS("propane",400,100,,"auto")')]
    return all(map(is_test_value, values)), f"gave {values}"


def _real_errors(sheet: Any) -> Verdict:
    calls = ('VISC_GAS("propane",1500,1)', 'INDEX(VISC_GAS("propane",{400;1500},100),2,1)')
    kinds = [_value(sheet, f"=ERROR.TYPE({call})") for call in calls]
    return kinds == [6, 6], f"ERROR.TYPE gave {kinds}; 6 is #NUM!"


def _recomputes(app: Any, path: Path, sheet: str, inputs: dict[str, float], result: str) -> Verdict:
    book = app.books.open(path, update_links=False)
    for cell, number in inputs.items():
        book.sheets[sheet][cell].value = number
    app.api.CalculateFull()
    value = book.sheets[sheet][result].options(err_to_str=True).value
    book.close()
    return is_test_value(value), f"gave {value}"


def _template(app: Any, path: Path) -> Verdict:
    templates.template(path.name).save(path)
    return _recomputes(app, path, "Gas", {"B6": 400, "B7": 100}, "F5")


def _second_user(app: Any, path: Path) -> Verdict:
    """A saved workbook, with its link turned to where a colleague's add-in would be."""
    book = app.books.add()
    name = book.sheets[0].name
    book.sheets[0]["A1"].formula = _CALL
    book.save(path)
    book.close()
    package = Package(path)
    for part in package.related(package.workbook_part, "externalLink").values():
        for link in package.edit(relationships_of(part)):
            link.set("Type", _PLAIN_LINK)
            link.set("Target", f"file:///{path.parent / 'colleague' / FILE_NAME}")
    package.save(path)
    return _recomputes(app, path, name, {}, "A1")


def _thousand_cells(sheet: Any) -> Verdict:
    start = time.perf_counter()
    sheet["B1:B1000"].formula = '=VISC_GAS("propane",400,100+ROW()/10)'
    values = sheet["B1:B1000"].value
    return all(isinstance(v, float) for v in values), f"{time.perf_counter() - start:.1f} s"


def _loads(app: Any, addin: Path) -> Verdict:
    # Excel skips its start-up folder when a program starts it.
    book = app.api.Workbooks.Open(str(addin))
    return bool(book.IsAddin), f"Excel {app.version}"


def check(addin: Path) -> Iterator[Finding]:
    import xlwings

    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name,
        xlwings.App(visible=False) as app,
    ):
        folder, sheet = Path(name), app.books[0].sheets[0]
        checks: dict[str, Callable[[], Verdict]] = {
            "Add-in loads": partial(_loads, app, addin),
            "Python starts": partial(_python_starts, sheet),
            "Omitted arguments": partial(_omitted_arguments, sheet),
            "Real errors, also in arrays": partial(_real_errors, sheet),
            "A template binds": partial(_template, app, folder / "lookup.xlsx"),
            "A colleague's workbook": partial(_second_user, app, folder / "saved.xlsx"),
            "Portable edition (365, 2024)": partial(_template, app, folder / templates.PORTABLE),
            "1,000 cells": partial(_thousand_cells, sheet),
            "Wizard help": lambda: (None, "look for the category Viscosity in Insert Function"),
        }
        for title, run in checks.items():
            try:
                passed, detail = run()
            except Exception as error:  # COM reports every refusal as its own kind of error
                passed, detail = False, str(error)
            yield Finding(title, passed, detail, _CURE)
