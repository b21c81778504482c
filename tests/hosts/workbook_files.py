"""Workbooks with the features that Excel writes and openpyxl does not."""

import zipfile

import openpyxl
from openpyxl.packaging.relationship import Relationship
from openpyxl.workbook.external_link.external import ExternalBook, ExternalLink

ADDIN = r"file:///C:\Users\them\AppData\Roaming\Microsoft\Excel\XLSTART\visc_xl.xlam"


def new_book(cells, links=()):
    book = openpyxl.Workbook()
    for address, content in cells.items():
        book.active[address] = content
    for target in links:
        link = ExternalLink(externalBook=ExternalBook(id="rId1"))
        link.file_link = Relationship(type="externalLinkPath", Target=target, TargetMode="External")
        book._external_links.append(link)
    return book


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def patch(path, replacements=(), part="xl/worksheets/sheet1.xml", added=()):
    contents = parts(path) | dict(added)
    for old, new in replacements:
        assert old.encode() in contents[part]
        contents[part] = contents[part].replace(old.encode(), new.encode())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(name, content)
