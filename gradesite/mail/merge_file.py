"""Students' links as a table, for the mail merge of the instructor's own mail program."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from exercises.files.spreadsheets import Cell, plain_csv_file, workbook
from gradesite.assignments.deadlines import Deadline
from gradesite.assignments.models import Assignment
from gradesite.common.dates import moment_with_zone
from gradesite.common.languages import speaking
from gradesite.courses.models import Student
from gradesite.mail.wording import language_of


def merge_file(
    students: Sequence[Student], site_url: str, extension: str, about: Assignment | None = None
) -> bytes:
    """XLSX or CSV. A reminder `about` an assignment adds each student's own deadline."""
    header = [_("Name"), _("ID"), _("Group"), _("Email"), _("Link")]
    rows = [[s.name, s.external_id, s.group, s.email, site_url + s.term_path] for s in students]
    if about:
        header += [_("Assignment"), _("Deadline")]
        deadlines = Deadline.of_all([about], students)
        for student, row in zip(students, rows, strict=True):
            due_at = deadlines[about.pk, student.pk].due_at
            with speaking(language_of(student)):
                row += [
                    about.title,
                    moment_with_zone(due_at and due_at.astimezone(about.course.zone)),
                ]
    if extension == "csv":
        return plain_csv_file([header, *rows])
    cells: list[list[Cell]] = [[*row] for row in (header, *rows)]
    return workbook({_("Students"): cells})
