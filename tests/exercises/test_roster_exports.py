"""Class lists in the layouts of learning systems, registrars and a dean's office."""

from contextlib import suppress

import pytest

from exercises.files.rosters.reader import read_roster
from exercises.files.rosters.students import Student
from exercises.language.i18n import InputError

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Lab (5)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"One, Alpha",71,00901,s1,A,9
"Two, Beta",72,00902,s2,B,
"Student, Test",79,,0123abcd,A and B,
"""
TEAMS = (
    "1. Summary\nMeeting title\tMachines\nStart time\t1/2/26, 9:00:00 AM\n\n2. Participants\n"
    "Name\tFirst Join\tEmail\tParticipant ID (UPN)\tRole\n"
    "Sample Host\t1/2/26, 9:00\tt@example.edu\tt@example.edu\tOrganizer\n"
    "One Alpha\t1/2/26, 9:00\ts1@example.edu\ts1@example.edu\tPresenter\n"
    "Two Beta (Guest)\t1/2/26, 9:00\t\t\tAttendee\n\n3. In-Meeting Activities\n"
    "Name\tJoin Time\tEmail\tRole\n" + "One Alpha\t1/2/26, 9:00\ts1@example.edu\tPresenter\n" * 9
)
BOTH = [Student("One Alpha", "00901"), Student("Two Beta", "00902")]
NAMES = [Student("One Alpha"), Student("Two Beta")]
GROUPED = [Student("One Alpha", "00901", "ME-21"), Student("Two Beta", "00902", "ME-22")]
EXPORTS = {
    "canvas": (CANVAS, [Student("One, Alpha", "00901", "A"), Student("Two, Beta", "00902", "B")]),
    "canvas without the registrar's IDs": (
        "LastName,FirstName,ID,SIS Login ID,Section\nOne,Alpha,71,s1,A\nStudent,Test,79,0a1b,A",
        [Student("One Alpha", "71", "A")],
    ),
    "moodle": (
        '"First name","Last name","ID number",Institution,"Email address",Suspended,"Course total"\n'
        "Alpha,One,00901,,s1@example.edu,,-\nBeta,Two,00902,,s2@example.edu,,5\n"
        "Gamma,Three,00903,,s3@example.edu,Yes,-",
        BOTH,
    ),
    "brightspace": (
        "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n"
        "#00901,#s1,One,Alpha,#\n#00902,#s2,Two,Beta,#\n#,#d9,ZZStudent,ZZDemo,#",
        BOTH,
    ),
    "blackboard": (
        "Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tAvailability\n"
        "One\tAlpha\ts1\t00901\t\tYes\nTwo\tBeta\ts2\t00902\t\tYes\nThree\tGamma\ts3\t00903\t\tNo\n"
        "Host_PreviewUser\tSample\tt_previewuser\t\t\tYes",
        BOTH,
    ),
    "classroom": (
        "Last Name,First Name,Email Address,Lab\nDate,,,1-Oct\nPoints,,,100\nClass average,,,90\n"
        "One,Alpha,s1@example.edu,90\nTwo,Beta,s2@example.edu,",
        NAMES,
    ),
    "gradescope": (
        "First Name,Last Name,SID,Email,Role,Status\nAlpha,One,00901,s1@example.edu,Student,Graded\n"
        "Beta,Two,00902,s2@example.edu,Student,Missing\nSample,Host,,t@example.edu,TA,",
        BOTH,
    ),
    "teams": (TEAMS, NAMES),
    "banner": (
        "Course Information\nCRN,12345\n\nSummary Class List\n"
        "Student Name,ID,Registration Status,Class\nOne Alpha,00901,**Web Registered**,Junior\n"
        "Two Beta,00902,Registered,Senior\nThree Gamma,00903,Drop/Delete,Junior",
        BOTH,
    ),
    "dean's office": (
        "Ведомость № 5;;;\nГруппа: ME-21;;;\n№ п/п;Фамилия, инициалы студента;№ зач. книжки;Примечание\n"
        "1;2;3;4\n1;One Alpha;00901;староста\n2;Three Gamma;00903;отчислен\n;Група ME-22;;\n"
        "1;Two Beta;00902;\n;Итого: 2 чел.;;\n;Отлично;1;\nДекан факультета;;_____;\n"
        ";Преподаватель Пример П. П.;;",
        GROUPED,
    ),
    "blocks with their own headers": (
        "ME-21,\nName,ID\nOne Alpha,00901\n\nME-22,\nID,Name\n00902,Two Beta",
        GROUPED,
    ),
    "names under group labels": (
        "Group A\n1. One Alpha\n\nLab group B\n1. Two Beta\nTotal: 2",
        [Student("One Alpha", None, "A"), Student("Two Beta", None, "B")],
    ),
    "a number sign": (
        "#,Student #,Last Name,First Name\n1,00901,One,Alpha\n2,00902,Two,Beta",
        BOTH,
    ),
    "IDs headed Student": ("Student,Surname,Forename\n00901,One,Alpha\n00902,Two,Beta", BOTH),
    "a surname headed Name": ("ID,Name,First Name\n00901,One,Alpha\n00902,Two,Beta", BOTH),
    "swapped headings": ("Name,ID\n00901,One Alpha\n00902,Two Beta", BOTH),
    "row numbers with a gap": ("Номер;ПІБ\n1;One Alpha\n3;Two Beta", NAMES),
    "IDs with a point": ("Name,ID\nOne Alpha,00901.0\nTwo Beta,00902.0", BOTH),
    "those who left, under a label": (
        "Name,ID\nOne Alpha,00901\nTwo Beta,00902\nWithdrawn students:,\nThree Gamma,00903",
        BOTH,
    ),
    "names that look like codes": ("Name,ID\nS1,00901", [Student("S1", "00901")]),
    "colons": ("# list\nsurname:name:id\nOne:Alpha:00901\nTwo:Beta:00902", BOTH),
    "a repeated row": ("Name,ID\nOne Alpha,00901\nOne Alpha,00901\nTwo Beta,00902", BOTH),
    "addresses": ("One Alpha <s1@example.edu>\nTwo Beta <s2@example.edu>", NAMES),
    "html": (
        "<meta charset=utf-8><style>td {}</style><h1>Machines</h1><table><tr><th>Group<th>ID<th>Name"
        "<tr><td rowspan=3>ME-21<td>00901<td><b>One</b>&nbsp;Alpha<tr><td>00902<td>Two<br>Beta"
        "<tr><td>00903<td>Three Gamma<tr><td colspan=3>Total: 2</table>",
        [
            Student("One Alpha", "00901", "ME-21"),
            Student("Two Beta", "00902", "ME-21"),
            Student("Three Gamma", "00903", "ME-21"),
        ],
    ),
    "excel's xml": (
        '<?xml version="1.0"?><Workbook><Worksheet><Table><Row><Cell><Data>Name</Data></Cell>'
        '<Cell ss:Index="3"><Data>ID</Data></Cell></Row><Row><Cell><Data>One Alpha</Data></Cell>'
        "<Cell/><Cell><Data>00901</Data></Cell></Row></Table></Worksheet></Workbook>",
        BOTH[:1],
    ),
}


@pytest.mark.parametrize("layout", EXPORTS)
def test_an_export_gives_just_its_students(layout):
    text, expected = EXPORTS[layout]
    assert read_roster(text.encode()).students() == expected


@pytest.mark.parametrize(
    ("layout", "email", "system_ids"),
    [
        ("canvas", None, {"canvas": "71", "canvas_login": "s1"}),
        ("brightspace", None, {"brightspace": "s1"}),
        ("blackboard", None, {"blackboard": "s1"}),
        ("moodle", "s1@example.edu", {}),
        ("addresses", "s1@example.edu", {}),
    ],
)
def test_emails_and_the_systems_own_ids_are_kept(layout, email, system_ids):
    first = read_roster(EXPORTS[layout][0]).students()[0]
    assert (first.email, first.system_ids) == (email, system_ids)


def test_each_row_that_is_left_out_has_its_reason():
    assert [(row.row, str(row.reason)) for row in read_roster(CANVAS).listing().left_out] == [
        (2, "A label or a total"),
        (3, "A label or a total"),
        (6, "A test student"),
    ]


def test_a_row_can_be_put_back():
    assert read_roster(CANVAS).listing(put_back={6}).students[2].name == "Student, Test"


@pytest.mark.parametrize(
    "row", ["Dean Sample,", "Декан Пётр,00903", "Points Sample,00903", "Student Last,00903"]
)
def test_a_student_whose_name_is_like_a_label_stays(row):
    assert len(read_roster(f"Name,ID\nOne Alpha,00901\n{row}").students()) == 2


@pytest.mark.parametrize("rounded", ["2.02611E+11", "2,02611E+11", "202611000000"])
def test_rounded_ids_get_a_warning_and_are_not_used(rounded):
    listing = read_roster(f"Name;ID\nOne Alpha;{rounded}\nTwo Beta;{rounded}").listing()
    assert listing.students == NAMES
    assert f"rounded IDs such as {rounded}" in str(listing.warnings[0])


def test_sections_too_long_for_a_group_are_shortened():
    listing = read_roster(f"Name,Section\nOne Alpha,Lecture and {'Laboratory ' * 10}").listing()
    assert listing.students == [Student("One Alpha", None, "Lecture")]
    assert "shortened" in str(listing.warnings[0])


@pytest.mark.parametrize("row", ["First,Student,001,", "One,Student,#1,#", "One,Student,001,Group"])
def test_a_student_whose_cells_are_headings_is_no_header(row):
    assert len(read_roster(f"Last name,First name,ID,Note\n{row}").students()) == 1


def test_an_unclosed_quotation_mark_does_not_swallow_the_rows_below():
    with pytest.raises(InputError) as caught:
        read_roster('Name,Group\nOne Alpha,"A\nTwo Beta,A\n')
    assert "Row 2 has a quotation mark" in str(caught.value.cause)


def test_a_page_with_a_broken_declaration_does_not_crash_the_reader():
    with suppress(InputError):  # Newer Pythons take it for a comment.
        assert read_roster("<table><tr><td>One Alpha</td><![/table>").students() == NAMES[:1]


def test_a_page_is_read_in_the_encoding_that_it_declares():
    page = '<meta charset="iso-8859-2"><table><tr><td>Przykład Śliwa</table>'
    assert read_roster(page.encode("iso-8859-2")).students() == [Student("Przykład Śliwa")]
