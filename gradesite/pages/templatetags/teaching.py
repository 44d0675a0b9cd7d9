"""Template filters of an assignment's pages."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from django import template
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from gradesite.courses.models import Student
from gradesite.pages.teaching.glance import Square

register = template.Library()


@register.filter
def of(by_student: Mapping[int, Sequence[object]], student: Student) -> Sequence[object]:
    return by_student.get(student.pk, ())


@register.filter
def in_a_row(squares: Sequence[Square]) -> SafeString:
    """A page of students has a thousand, mostly alike, which a template would be slow to write."""
    return mark_safe(" ".join(map(_square, squares)))


@lru_cache(maxsize=4096)
def _square(square: Square) -> str:
    return format_html(
        '<span class="square is-{}" title="{}: {}"></span>',
        square.verdict,
        square.prompt,
        square.name,
    )
