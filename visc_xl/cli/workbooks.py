"""visc-xl calc, portable and workbooks.

Each imports its host itself, so that the other commands need not wait for the formula engine.
"""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from visc_xl.books.output import FileError, check_output, protect_input, writing
from visc_xl.books.package.archive import Package
from visc_xl.cli.common import Overwrite

if TYPE_CHECKING:
    from visc_xl.hosts.headless.calculation import Report

_LISTED = 200

Workbook = Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook.")]
Output = Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")]


def calc(workbook: Workbook, output: Output, overwrite: Overwrite = False) -> None:
    """Compute a workbook's formulas without Excel, and store their values."""
    from visc_xl.hosts.headless.calculation import calculate

    package = _open(workbook, output, overwrite)
    report = calculate(package)
    package.save(output)
    print(
        f"Wrote {output}: {report.computed:,} formulas computed, {len(report.failed):,} with a "
        f"failed VISC_ call, {len(report.kept):,} not computed."
    )
    _print_report(report)


def portable(
    workbook: Workbook,
    output: Output,
    freeze: Annotated[
        bool, typer.Option("--freeze", help="Replace calls that cannot be carried by their values.")
    ] = False,
    overwrite: Overwrite = False,
) -> None:
    """Make a workbook work without the add-in, in Excel 365 and 2024."""
    from visc_xl.hosts.portable.conversion import CannotCarry, make_portable

    package = _open(workbook, output, overwrite)
    try:
        report, frozen = make_portable(package, freeze)
    except CannotCarry as error:
        print(end=_listed(f"{place}: {reason}." for place, reason in error.places.items()))
        raise
    package.save(output)
    print(f"Wrote {output}, which needs no add-in.")
    print(end=_listed(f"{place}: frozen to its value, as {why}." for place, why in frozen.items()))
    _print_report(report)


def workbooks(
    folder: Annotated[Path, typer.Argument(help="Where to write them.")],
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace edited copies.")] = False,
) -> None:
    """Write the template workbooks."""
    from visc_xl.hosts import templates

    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
    for name in templates.BUILDERS:
        path = folder / name
        if path.exists() and not overwrite and not templates.is_as_written(path):
            raise FileError(f"{path} may hold your own work; move it away, or add --overwrite.")
    for name in templates.BUILDERS:
        templates.template(name).save(folder / name)
        print(f"Wrote {folder / name}.")


def _open(workbook: Path, output: Path, overwrite: bool) -> Package:
    package = Package(workbook)
    # Excel refuses a file whose name does not match its content.
    check_output(output, (package.suffix,))
    protect_input(workbook, output, overwrite)
    return package


def _print_report(report: "Report") -> None:
    print(end=_listed(f"{c.place}: {p.code} {p.reason}" for c, p in report.failed.items()))
    print(
        end=_listed(f"{c.place}: keeps its old value, as {why}." for c, why in report.kept.items())
    )


def _listed(lines: Iterable[str]) -> str:
    found = list(lines)
    if len(found) > _LISTED:
        found[_LISTED:] = [f"... and {len(found) - _LISTED:,} more."]
    return "".join(f"{line}\n" for line in found)
