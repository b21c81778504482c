"""How a spreadsheet program should start this Python."""

import sys
from pathlib import Path


def windowless() -> str:
    """The path is not resolved: a link's target would lose the virtual environment."""
    quiet = Path(sys.executable).with_name("pythonw.exe")
    return str(quiet) if quiet.exists() else sys.executable


def isolation_flags() -> list[str]:
    """Keep the current folder, often the workbook's, and PYTHONPATH off the import path."""
    # -I also hides packages installed with pip --user, which a virtual environment never has.
    return ["-I"] if sys.prefix != sys.base_prefix else ["-E", "-P"]


def narrow_path(path: str) -> str:
    """The xlwings DLL starts Python through the ANSI API, so prefer the ASCII short name."""
    if sys.platform == "win32" and not path.isascii():
        import ctypes

        buffer = ctypes.create_unicode_buffer(1024)
        if ctypes.windll.kernel32.GetShortPathNameW(path, buffer, len(buffer)):
            return buffer.value
    return path
