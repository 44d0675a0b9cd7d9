from io import BytesIO

import openpyxl
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from odf import opendocument, table
from odf import text as odf_text

from exercises.files.rosters.reader import read_roster
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError

CLASS = [
    Student("Зразкова Ґанна", "00417", "ME-21"),
    Student("Пример Пётр", "00418", "ME-21"),
    Student("Пример Пётр", "00502", "ME-22"),
    Student("O'Sample Alex", "00503", "ME-22"),
]


def lines(pattern, separator="\n"):
    rows = [pattern.format(*s.name.split(), n=n, s=s) for n, s in enumerate(CLASS, 1)]
    return separator.join(rows) + separator


def students(source):
    return read_roster(source).students()


@given(
    st.sampled_from(
        [
            "utf-8",
            "utf-8-sig",
            "utf-16",
            "utf-16-le",
            "utf-16-be",
            "cp1251",
            "koi8_u",
            "mac_cyrillic",
        ]
    ),
    st.sampled_from(",;\t|"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(
        [
            "name~id~group",
            " Full Name ~STUDENT ID~Group",
            "Ф.И.О.~Номер зачётки~Группа",
            "ПІБ~Номер~Група",
        ]
    ),
    st.sampled_from(["", "Class list\n\n", "Students~~\n~~\n", "sep=~\n"]),
    st.sampled_from(["", "~"]),
)
def test_a_table_however_it_is_saved(encoding, separator, newline, header, title, margin):
    text = title + margin + header + "\n" + lines(margin + "{s.name}~{s.id}~{s.group}") + "~~\n"
    assert students(text.replace("~", separator).replace("\n", newline).encode(encoding)) == CLASS


@pytest.mark.parametrize(
    "text",
    [
        '"Last name","First name","ID number","Email address",Groups\n'
        + lines("{0},{1},{s.id},s{n}@example.org,{s.group}"),
        "№;Ім’я;Прізвище;Група;Залікова книжка\n" + lines("{n};{1};{0};{s.group};{s.id}"),
        "Surname,Name,ID,Section\n" + lines('{0},{1},="{s.id}",{s.group}') + "Total: 4\n",
        lines("{n}\t{s.name}\t{s.id}\t{s.group}"),
        lines("{0}, {1}, {s.id}, {s.group}"),
    ],
)
def test_split_names_and_lists_without_a_header(text):
    assert students(text) == CLASS


def test_a_gradebook_export():
    text = "Student,ID,Section,Lab 1 (101)\n    Points Possible,,,10.00\n" + lines(
        '"{0}, {1}",{s.id},{s.group},'
    )
    assert students(text) == [Student(s.name.replace(" ", ", "), s.id, s.group) for s in CLASS]


@pytest.mark.parametrize(
    "pattern", ["{s.name}", "{n}. {s.name}", "{n}) {s.name}  ", "{n}.\t{s.name}", "• {s.name}"]
)
def test_names_alone(pattern):
    assert students(lines(pattern)) == [Student(s.name) for s in CLASS]


def test_a_workbook_whose_table_starts_anywhere():
    book = openpyxl.Workbook()
    sheet = book.create_sheet()
    sheet["B1"] = "Class list"
    for row, cells in enumerate(
        [
            ("Name", "ID", "Group"),
            *((s.name, s.id, s.group) for s in CLASS),
            ("Sample Five", 5, None),
        ],
        4,
    ):
        for column, cell in enumerate(cells, 3):
            sheet.cell(row, column, cell)
    book.save(file := BytesIO())
    assert students(file.getvalue()) == [*CLASS, Student("Sample Five", "5")]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Zoë Müller-Sämple", "cp1252"), ("José Ejemplo", "mac_roman"), ("Пример Пётр", "cp866")],
)
def test_a_guessed_code_page_is_right_and_is_reported(name, encoding):
    roster = read_roster(f"name\n{name}\n".encode(encoding))
    assert roster.students() == [Student(name)]
    assert encoding in str(roster.warnings[0])


def test_awkward_names_stay_as_they_are():
    names = ["测试", "בדיקה", "=1+1", "<b>Sample</b> & Co", "../sample", "Student 7"]
    assert [
        s.name for s in students("name,id\n" + "".join(f"{n},{i}\n" for i, n in enumerate(names)))
    ] == names


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"", "No names"),
        (b"name,id\n", "No names"),
        (b"name,id\nA A,1\nB B,1\n", "Rows 2 and 3"),
        (b"name,id\n,7\n", "Row 2"),
        (b"name\n" + b"x" * 200, "too long"),
        (b"PK\x03\x04broken", "not a spreadsheet"),
        (b"%PDF-1.4 text", "document"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", "not a text file"),
        ("Пример Пётр\nПример ".encode() + b"\xeb", "Line 2"),
        (b"x" * 5_000_001, "5 MB"),
        (b"A A\n" * 5001, "5000 students"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_list_is_refused_with_its_cause(source, cause):
    with pytest.raises(InputError) as caught:
        students(source)
    assert cause in str(caught.value.cause)


def _xlsx(file):
    book = openpyxl.Workbook()
    for row in [("Name", "ID", "Group"), *((s.name, int(s.id), s.group) for s in CLASS)]:
        book.active.append(row)
        book.active.cell(book.active.max_row, 2).number_format = "00000"
    book.save(file)


def _xls(file):
    book = xlwt.Workbook()
    sheet, padded = book.add_sheet("Class"), xlwt.easyxf(num_format_str="00000")
    for down, row in enumerate(
        [("Name", "ID", "Group"), *((s.name, int(s.id), s.group) for s in CLASS)], 2
    ):
        for across, cell in enumerate(row, 1):
            sheet.write(down, across, cell, padded)
    book.save(file)


def _ods(file):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Class")
    for row in [("Name", "ID", "Group"), *((s.name, s.id, s.group) for s in CLASS)]:
        sheet.addElement(line := table.TableRow())
        for shown in row:
            kind = (
                {"valuetype": "float", "value": int(shown)}
                if shown.isdigit()
                else {"valuetype": "string"}
            )
            line.addElement(cell := table.TableCell(**kind))
            cell.addElement(odf_text.P(text=shown))
    book.spreadsheet.addElement(sheet)
    book.write(file)


@pytest.mark.parametrize("save", [_xlsx, _xls, _ods])
def test_ids_that_are_numbers_keep_the_zeros_that_the_sheet_shows(save):
    save(file := BytesIO())
    assert students(file.getvalue()) == CLASS
