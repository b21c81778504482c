"""Drives LibreOffice. Runs under the Python that has its `uno` module.

Arguments: the command that starts it. Standard input: jobs as JSON, each a workbook to
open, cells to set, and where to save it after recalculating.
"""

import contextlib
import json
import os
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        with contextlib.suppress(NoConnectException):
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        time.sleep(0.1)
    sys.exit("LibreOffice did not start")


def run(desktop, job):
    hidden = (PropertyValue(Name="Hidden", Value=True),)
    document = desktop.loadComponentFromURL(
        uno.systemPathToFileUrl(job["open"]), "_blank", 0, hidden
    )
    for sheet, address, value in job.get("set", []):
        cell = document.Sheets.getByName(sheet).getCellRangeByName(address)
        setattr(cell, "String" if isinstance(value, str) else "Value", value)
    document.calculateAll()
    excel_format = (PropertyValue(Name="FilterName", Value="Calc MS Excel 2007 XML"),)
    document.storeToURL(uno.systemPathToFileUrl(job["save"]), excel_format)
    document.close(True)


def main():
    pipe = f"visc_xl_{os.getpid()}"
    start = [*sys.argv[1:], "--norestore", f"--accept=pipe,name={pipe};urp;"]
    with subprocess.Popen(start, stdout=subprocess.DEVNULL) as office:
        desktop = connect(pipe)
        try:
            for job in json.load(sys.stdin):
                run(desktop, job)
        finally:
            with contextlib.suppress(Exception):  # the connection drops as it quits
                desktop.terminate()
            office.wait(60)


main()
