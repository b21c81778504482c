"""Runs inside LibreOffice's own Python, which has none of our packages and may be older.

The installer copies this file into the user's profile and appends the COMMAND to run.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import threading
from typing import Any

COMMAND: list[str] = []

# Calc reads the payload of a NaN as an error number.
_VALUE_ERROR = 519
_ERROR_NUMBERS = {
    "#NUM!": 503,
    "#NULL!": 521,
    "#REF!": 524,
    "#NAME?": 525,
    "#DIV/0!": 532,
    "#N/A": 32767,
}
_NO_WINDOW = 0x08000000 if os.name == "nt" else 0

_lock = threading.Lock()
_workers: list[subprocess.Popen[bytes]] = []


def _worker() -> subprocess.Popen[bytes]:
    """One process for all documents. It ends when LibreOffice does, as its input closes."""
    if not _workers or _workers[0].poll() is not None:
        foreign = ("PYTHON", "LD_LIBRARY_PATH", "DYLD_")
        environment = {k: v for k, v in os.environ.items() if not k.startswith(foreign)}
        pipe = subprocess.PIPE
        _workers[:] = [
            subprocess.Popen(
                COMMAND,
                stdin=pipe,
                stdout=pipe,
                stderr=subprocess.DEVNULL,
                env=environment,
                creationflags=_NO_WINDOW,
            )
        ]
    return _workers[0]


def _cell(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(_cell, value))
    if isinstance(value, str) and value.startswith("#"):
        number = _ERROR_NUMBERS.get(value, _VALUE_ERROR)
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8000000000000 | number))[0]
    return value


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    """With no name, just an error value."""
    if not name:
        return _cell("#VALUE!")
    with _lock:
        worker = _worker()
        assert worker.stdin and worker.stdout
        worker.stdin.write(json.dumps([name, *arguments], default=str).encode() + b"\n")
        worker.stdin.flush()
        return _cell(json.loads(worker.stdout.readline()))


g_exportedScripts = (call,)
