import subprocess
import sys

import openpyxl

from tests.support.processes import ROOT

READ_WITH_LITTLE_MEMORY = """
import resource, sys
from exercises.files.rosters.cells import workbook_sheets
from exercises.language.i18n import InputError

resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
try:
    workbook_sheets(open(sys.argv[1], "rb").read())
except InputError:
    print("refused")
"""


def test_a_sheet_filled_at_both_corners_is_refused(tmp_path):
    """Before 0.11, python-calamine aborts the process on it."""
    book, file = openpyxl.Workbook(), tmp_path / "corners.xlsx"
    book.active["A1"] = book.active["XFD1048576"] = "Name"
    book.save(file)
    command = [sys.executable, "-c", READ_WITH_LITTLE_MEMORY, file]
    assert subprocess.check_output(command, cwd=ROOT, text=True) == "refused\n"
