"""Filled tables of paper answers, as spreadsheets save them."""

import zipfile
from datetime import date, time
from fractions import Fraction
from io import BytesIO

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.files.answers.damage import damage_to
from exercises.files.answers.reader import read_answer_file
from exercises.reading.points import read_point

TODAY = date(2026, 10, 1)


def entries(data):
    return read_answer_file(data, TODAY).entries


def of_csv(*answers):
    rows = "".join(f"Sample;q;{answer}\n" for answer in answers)
    return entries(f"Name;Question;Answer\n{rows}".encode())


def of_xlsx(value, number_format="General", result=None):
    with xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True}) as book:
        book.add_worksheet().hide()
        sheet = book.add_worksheet()
        sheet.activate()
        sheet.write_row("B3", ["Name", "q"])
        sheet.write("B4", "Sample")
        more = () if result is None else (result,)
        sheet.write("C4", value, book.add_format({"num_format": number_format}), *more)
    return entries(file.getvalue())[0]


def of_ods(attributes, shown):
    def cell(text, attributes='office:value-type="string"'):
        return f"<table:table-cell {attributes}><text:p>{text}</text:p></table:table-cell>"

    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "table", "text", "ext"))
    rows = (cell("Name") + cell("q"), cell("Sample") + cell(shown, attributes))
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{table}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return entries(file.getvalue())[0]


@pytest.mark.parametrize(
    ("value", "number_format", "result", "typed"),
    [
        (0.9508, "0%", None, "95.08%"),
        (95.08, '0.00"%"', None, "95.08"),
        (0.75, "# ?/?", None, "0.75"),
        (-2.5, "0", None, "-2.5"),
        ("=-93/25", "General", -3.72, "-3.72"),
        ("=-93/25", "General", "", "-93/25"),
        ("=-Z2/Z1", "General", "#DIV/0!", "-z2/z1"),
        ("'3/4", "@", None, "3/4"),
    ],
)
def test_a_cell_is_read_as_its_typist_meant(value, number_format, result, typed):
    assert of_xlsx(value, number_format, result).typed == typed


@pytest.mark.parametrize(
    ("value", "number_format", "result"),
    [
        (date(2026, 3, 4), "d-mmm", None),
        (time(17, 6), "h:mm", None),
        (1.5, "[h]:mm:ss", None),
        ("=a/b", "General", "#NAME?"),
    ],
)
def test_dates_times_and_errors_in_a_workbook_are_damage(value, number_format, result):
    assert damage_to(of_xlsx(value, number_format, result).typed)


def test_an_ods_file_keeps_its_percent_signs_and_errors():
    assert of_ods('office:value-type="percentage" office:value="0.95"', "95%").typed == "95%"
    error = 'office:value-type="string" office:string-value="" ext:value-type="error"'
    assert damage_to(of_ods(error, "#DIV/0!").typed)


@pytest.mark.parametrize(
    "saved",
    [
        "4-Mar",
        "Mar-94",
        "02.май",
        "03.кві",
        "4/3/2026",
        "03/04/26",
        "02.05.2026",
        "3:04:00",
        "####",
    ],
)
def test_dates_as_a_csv_file_has_them_are_damage(saved):
    assert damage_to(saved)


@settings(derandomize=True, max_examples=50)
@given(st.fractions(-5000, 5000, max_denominator=3000), st.sampled_from(".,"))
def test_no_fraction_or_decimal_is_damage(value, mark):
    assert not damage_to(str(value))
    assert not damage_to(f"{float(value):.4g}".replace(".", mark))


@pytest.mark.parametrize("typed", ["1 1/2", "17:6", "(3-4), (5-6)", "3-4-5", "12 mm", "3·8-2·11-1"])
def test_ordinary_answers_are_not_damage(typed):
    assert not damage_to(typed)


def test_a_table_that_has_only_its_headings_is_empty_and_no_fault():
    assert of_csv() == []


def test_other_decimal_commas_settle_a_comma_before_three_digits():
    assert [(e.typed, e.doubt) for e in of_csv("2,5", "1,125")] == [("2,5", None), ("1.125", None)]


@pytest.mark.parametrize(
    "cells", [("2.5", "1,125"), ("7", "1,125"), ("2,5", "1.125"), ("7", "46085")]
)
def test_a_number_that_may_be_something_else_is_in_doubt(cells):
    assert [bool(entry.doubt) for entry in of_csv(*cells)] == [False, True]


def test_a_decimal_comma_that_was_taken_for_thousands_is_in_doubt():
    assert of_xlsx(1125, "#,##0").doubt


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_title_blank_rows_and_a_name_that_stands_once_change_nothing(encoding):
    text = "Ведомость;;\r\n\r\nФИО;Вопрос;Ответ\r\nОбразцова Анна;первый;1\r\n;;\r\n;второй;2\r\n"
    found = [(e.who.name, e.question, e.typed) for e in entries(text.encode(encoding))]
    assert found == [("Образцова Анна", "первый", "1"), ("Образцова Анна", "второй", "2")]


@pytest.mark.parametrize(
    ("mark", "typed"),
    [
        (",", "(0.47, -0.3)"),
        (",", '"(0.47, -0.3)"'),
        (",", "(0,47; -0,3)"),
        (",", "b = (47, -30) cm/s"),
        (";", "(0,47; -0,3)"),
        (";", "(0.47, -0.3)"),
    ],
)
def test_a_point_stays_whole_in_a_text_file_with_or_without_quotes(mark, typed):
    rows = [("Name", "b", "speed"), ("Sample Alex", typed, "5")]
    found = read_answer_file("\n".join(map(mark.join, rows)).encode(), date(2030, 1, 1))
    point, speed = (entry.typed for entry in found.entries)
    assert (*read_point(point, "m/s"), speed) == (Fraction("0.47"), Fraction("-0.3"), "5")
