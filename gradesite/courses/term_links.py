"""A student's one link for the term."""

from gradesite.common.fields import new_token
from gradesite.courses.models import Student


def replace_term_link(student: Student) -> None:
    """Shut out whoever has the old link. Its pages showed no sheet's code, so those stay good."""
    student.term_token = new_token()
    student.save(update_fields=["term_token"])
