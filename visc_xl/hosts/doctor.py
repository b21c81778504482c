"""Checking each link between a spreadsheet's cell and the core."""

import json
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from visc_xl.hosts.excel import addin
from visc_xl.hosts.excel.vba import FILE_NAME
from visc_xl.hosts.libreoffice import setup as libreoffice

REINSTALL = "Close Excel and LibreOffice, then run install.cmd or visc-xl install again."
TEST_CALL, TEST_VALUE = ("VISC_GAS", "propane", 400, 100), 0.0405  # Tanaka's Table 6

_PROBE = (
    "import json, xlwings, visc_xl, visc_xl.udfs as u; print(json.dumps("
    "[xlwings.__version__, visc_xl.__version__, u.VISC_GAS('propane', 400, 100),"
    " u.VISC_GAS('air', 300, 1)]))"
)


@dataclass(frozen=True)
class Finding:
    name: str
    passed: bool | None  # None if it could not be checked here
    detail: str
    cure: str = REINSTALL


def is_test_value(value: object) -> bool:
    return isinstance(value, float) and round(value, 4) == TEST_VALUE


def _answer(command: list[str], question: str = "") -> tuple[object, str]:
    """The JSON on the command's last line, or None and what went wrong."""
    try:
        done = subprocess.run(
            command, input=question, capture_output=True, text=True, errors="replace", timeout=120
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        return None, str(error)
    try:
        return json.loads(done.stdout.splitlines()[-1]), ""
    except (ValueError, IndexError):
        return None, (done.stderr.strip().splitlines() or ["it printed nothing"])[-1]


def check_excel(folder: Path) -> Iterator[Finding]:
    path = folder / FILE_NAME
    build = addin.build_of(path)
    state = "is in place" if build else "is damaged or not ours" if path.exists() else "is missing"
    yield Finding("Add-in file", build is not None, f"{path} {state}")
    if build is None:
        return
    found = Path(build.python).is_file()
    yield Finding("Interpreter", found, build.python + ("" if found else " is gone"))
    if not found:
        return
    answer, fault = _answer([build.python, *build.flags, "-c", _PROBE])
    if not isinstance(answer, list):
        yield Finding("Test call", False, fault)
        return
    *versions, value, air = answer
    for name, installed, built in zip(
        ("xlwings", "visc_xl"), versions, (build.xlwings, build.visc_xl), strict=True
    ):
        yield Finding(f"{name} version", installed == built, f"{installed}; the add-in has {built}")
    yield _dlls(build)
    yield Finding("Test call", is_test_value(value) and isinstance(air, float), f"gave {value}")


def _dlls(build: addin.Build) -> Finding:
    if sys.platform != "win32":
        return Finding("xlwings DLL", None, "it exists only on Windows")
    paths = [Path(build.dll_folder, f"xlwings{bits}-{build.xlwings}.dll") for bits in (32, 64)]
    missing = [path.name for path in paths if not path.is_file()]
    cure = "Run uninstall.cmd and install.cmd; if it goes missing again, check the virus scanner."
    detail = f"{' and '.join(missing)} missing from" if missing else "32 and 64 bits, in"
    return Finding("xlwings DLL", not missing, f"{detail} {build.dll_folder}", cure)


def check_libreoffice(program: Path, profile: Path) -> Iterator[Finding]:
    command = libreoffice.installed_command(profile)
    state = "registered in" if command else "missing from, or out of date in,"
    yield Finding("LibreOffice functions", command is not None, f"{state} {profile}")
    scripts = not libreoffice.lacks_python_scripts(program)
    detail = "present" if scripts else "missing"
    yield Finding("LibreOffice Python scripting", scripts, detail, libreoffice.SCRIPTING_CURE)
    if command:
        value, fault = _answer(command, json.dumps(TEST_CALL) + "\n")
        yield Finding("LibreOffice test call", is_test_value(value), fault or f"gave {value}")
