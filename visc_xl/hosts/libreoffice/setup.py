"""Registering the functions in a LibreOffice profile, and removing them.

They are Basic functions of the Standard library: only those bind to the bare names in an .xlsx
and keep those names when the file is saved.
"""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path
from string import Template
from xml.sax.saxutils import escape

from lxml import etree

from visc_xl.books.output import FileError, whole_file, writing
from visc_xl.hosts import interpreter
from visc_xl.sheet.model import Function
from visc_xl.sheet.registry import FUNCTIONS

MODULE, SCRIPT = "visc_xl", "visc_xl_bridge.py"

SCRIPTING_CURE = "Install libreoffice-script-provider-python (libreoffice-pyuno on Fedora)."

_LIBRARY = "{http://openoffice.org/2000/library}"
_MODULE_XML = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE script:module PUBLIC "-//OpenOffice.org//DTD OfficeDocument 1.0//EN" "module.dtd">
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="{name}" \
script:language="StarBasic">{source}</script:module>
"""


def find_program() -> Path | None:
    usual = [
        Path(os.environ.get("PROGRAMFILES", "/"), "LibreOffice", "program", "soffice.exe"),
        Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"),
    ]
    found = shutil.which("soffice") or shutil.which("libreoffice")
    return Path(found) if found else next(filter(Path.is_file, usual), None)


def default_profile() -> Path:
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "LibreOffice" / "4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def lacks_python_scripts(program: Path) -> bool:
    """Linux distributions ship LibreOffice's Python scripting as a package of its own."""
    folder = program.resolve().parent
    return (folder / "soffice.bin").exists() and not (folder / "pythonscript.py").exists()


def headless(program: Path, profile: Path) -> list[str]:
    return [str(program), f"-env:UserInstallation={profile.absolute().as_uri()}", "--headless"]


def files(profile: Path) -> tuple[Path, Path]:
    user = profile / "user"
    return user / "basic" / "Standard" / f"{MODULE}.xba", user / "Scripts" / "python" / SCRIPT


def _wrapper(function: Function) -> str:
    """Basic ignores case and has keywords such as Name, so the arguments are numbered."""
    names = [f"a{position}" for position in range(len(function.arguments))]
    return "\n".join(
        [
            f"' {function.signature}: {function.summary}",
            f"Function {function.name}({', '.join(f'Optional {name}' for name in names)})",
            f"    Dim given({len(names) - 1})",
            *(f"    If Not IsMissing({n}) Then given({i}) = {n}" for i, n in enumerate(names)),
            f'    {function.name} = ViscCall("{function.name}", given)',
            "End Function",
        ]
    )


def contents() -> tuple[str, str]:
    """The text of each of ``files``."""
    folder = Path(__file__).parent
    basic = Template((folder / "functions.bas").read_text(encoding="utf-8")).substitute(
        script=SCRIPT, wrappers="\n\n".join(map(_wrapper, FUNCTIONS.values()))
    )
    command = [sys.executable, *interpreter.isolation_flags(), "-m", f"{__package__}.worker"]
    bridge = (folder / "bridge.py").read_text(encoding="utf-8")
    return _MODULE_XML.format(name=MODULE, source=escape(basic)), f"{bridge}COMMAND = {command!a}\n"


def installed_command(profile: Path) -> list[str] | None:
    """How the profile starts the worker; None unless this version's functions are all there."""
    module, script = files(profile)
    try:
        listed = f'"{MODULE}"' in module.with_name("script.xlb").read_text(encoding="utf-8")
        basic = module.read_text(encoding="utf-8")
        current = all(f"Function {name}(" in basic for name in FUNCTIONS)
        last_line = script.read_text(encoding="utf-8").splitlines()[-1]
        return list(ast.literal_eval(last_line.partition("= ")[2])) if listed and current else None
    except (OSError, ValueError, SyntaxError, IndexError):
        return None


def _list_module(index: Path, listed: bool) -> None:
    """Edit the library's index, keeping the user's own modules."""
    try:
        tree = etree.fromstring(index.read_bytes(), etree.XMLParser(resolve_entities=False))
    except (OSError, etree.XMLSyntaxError) as error:
        raise FileError(f"{index} cannot be read ({error}); start LibreOffice once.") from None
    for element in tree.findall(f"{_LIBRARY}element[@{_LIBRARY}name='{MODULE}']"):
        tree.remove(element)
    if listed:
        etree.SubElement(tree, f"{_LIBRARY}element", {f"{_LIBRARY}name": MODULE})
    with whole_file(index) as temporary:
        temporary.write_bytes(
            etree.tostring(tree.getroottree(), xml_declaration=True, encoding="UTF-8")
        )


def install(program: Path, profile: Path) -> None:
    index = files(profile)[0].with_name("script.xlb")
    if not index.exists():  # LibreOffice makes its profile on the first start
        start = [*headless(program, profile), "--terminate_after_init"]
        try:
            subprocess.run(start, capture_output=True, timeout=180)
        except (OSError, subprocess.TimeoutExpired) as error:
            raise FileError(
                f"LibreOffice did not start ({error}); start it once by hand."
            ) from None
    for path, text in zip(files(profile), contents(), strict=True):
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        with whole_file(path) as temporary:
            temporary.write_text(text, encoding="utf-8")
    _list_module(index, True)


def uninstall(profile: Path) -> bool:
    """False if nothing of ours was there."""
    module, script = files(profile)
    if not (module.exists() or script.exists()):
        return False
    _list_module(module.with_name("script.xlb"), False)
    with writing(module):
        module.unlink(missing_ok=True)
        script.unlink(missing_ok=True)
        for folder in script.parents[:2]:
            if folder.is_dir() and not any(folder.iterdir()):
                folder.rmdir()
    return True
