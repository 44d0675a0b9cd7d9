"""A task's figures, which are laid out for its sheet and kept for its key and its page."""

from exercises.figures.shapes import Figure
from exercises.figures.storage import figure_from_json, figure_to_json
from exercises.pdf.edition import stamp_of
from gradesite.assignments.models import DrawnPages, IssuedTask
from gradesite.common import plain_rows
from gradesite.common.fields import packed, unpacked

KIND = "figures"


def kept_figures(issued: IssuedTask) -> list[Figure] | None:
    """None unless they would be drawn just so now, in the current language."""
    for row in plain_rows.select(DrawnPages, task=issued.pk, kind=KIND, stamp=_stamp(issued)):
        return list(map(figure_from_json, unpacked(bytes(row.content))))
    return None


def row_for(issued: IssuedTask, figures: list[Figure]) -> DrawnPages:
    content = packed(list(map(figure_to_json, figures)), level=1)
    return DrawnPages(task=issued, kind=KIND, stamp=_stamp(issued), content=content)


def _stamp(issued: IssuedTask) -> str:
    return stamp_of(issued.part.exercise, issued.corrected_answers, issued.part.assignment.is_lab)
