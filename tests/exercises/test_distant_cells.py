"""Small files that would take a great deal of memory to lay out."""

import json
import re
import subprocess
import sys
import zipfile
from io import BytesIO

import openpyxl
import pytest
import xlsxwriter
import xlwt

from exercises.files.rosters.reader import read_roster
from exercises.files.rosters.students import Student
from tests.support.processes import ROOT

READ_WITH_LITTLE_MEMORY = """
import json, pathlib, resource, sys
from exercises.files.rosters.reader import read_roster
from exercises.language.i18n import InputError

resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (2**28, 2**28))
causes = {}
for path in pathlib.Path(sys.argv[1]).iterdir():
    try:
        read_roster(path.read_bytes())
    except InputError as error:
        causes[path.name] = str(error.cause)
print(json.dumps(causes))
"""


def xlsx(cells):
    with xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for place, text in cells.items():
            sheet.write(place, text)
    return file.getvalue()


def xls(row, column):
    sheet = (book := xlwt.Workbook()).add_sheet("Class")
    sheet.write(0, 0, "Name")
    sheet.write(row, column, "Name")
    book.save(file := BytesIO())
    return file.getvalue()


def packed(members):
    with zipfile.ZipFile(file := BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def ods(down, across, text="Name", more=""):
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="A">'
        f'<table:table-row table:number-rows-repeated="{down}"><table:table-cell '
        f'office:value-type="string" table:number-columns-repeated="{across}"><text:p>{text}'
        f"</text:p></table:table-cell></table:table-row>{more}</table:table></office:spreadsheet>"
        "</office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return packed({"mimetype": kind, "META-INF/manifest.xml": "<m/>", "content.xml": content})


HUGE = {
    "far-cell.xlsx": (lambda: xlsx({"A1": "Name", "AD1048576": "x"}), "20000 rows"),
    "corners.xlsx": (lambda: xlsx({"A1": "Name", "XFD1048576": "x"}), "20000 rows"),
    "wide-and-long.xlsx": (lambda: xlsx({"A1": "Name", "SA19000": "x"}), "cells"),
    "one-text.xlsx": (lambda: xlsx({f"A{n}": "x" * 32_000 for n in range(1, 2000)}), "unpacks"),
    "far-cell.xls": (lambda: xls(65_535, 255), "20000 rows"),
    "repeated-rows.ods": (lambda: ods(1_000_000, 30), "20000 rows"),
    "repeated-text.ods": (lambda: ods(9000, 100, "x" * 1000), "unpacks"),
    "spaces.ods": (lambda: ods(1, 1, 'x<text:s text:c="2000000000"/>'), "unpacks"),
    "spans.html": (lambda: b"<table><tr>" + b"<td colspan=999999999>x" * 9, "500 columns"),
    "zeros.xlsx": (lambda: packed({"xl/workbook.xml": bytes(61_000_000)}), "unpacks"),
}


@pytest.fixture(scope="module")
def causes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("huge")
    for name, (make, _) in HUGE.items():
        (folder / name).write_bytes(make())
    command = [sys.executable, "-c", READ_WITH_LITTLE_MEMORY, folder]
    return json.loads(subprocess.check_output(command, cwd=ROOT))


@pytest.mark.parametrize("name", HUGE)
def test_it_is_refused_by_its_limit_within_256_mb(causes, name):
    assert HUGE[name][1] in causes[name]


def test_the_empty_rows_that_end_an_ods_sheet_do_not_count():
    empty = (
        '<table:table-row table:number-rows-repeated="1048000">'
        '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    )
    assert read_roster(ods(1, 1, "One Alpha", empty)).students() == [Student("One Alpha")]


def test_a_sheet_that_declares_its_size_as_one_cell_keeps_leading_zeros():
    book = openpyxl.Workbook()
    book.active.append(["Name", "ID"])
    book.active.append(["One Alpha", 417])
    book.active["B2"].number_format = "00000"
    book.save(file := BytesIO())
    archive = zipfile.ZipFile(file)
    members = {
        name: re.sub(rb'<dimension ref="[^"]*"', b'<dimension ref="A1"', archive.read(name))
        for name in archive.namelist()
    }
    assert read_roster(packed(members)).students() == [Student("One Alpha", "00417")]
