"""Template filters of an assignment's pages."""

from collections.abc import Mapping, Sequence

from django import template

from gradesite.courses.models import Student

register = template.Library()


@register.filter
def of(by_student: Mapping[int, Sequence[object]], student: Student) -> Sequence[object]:
    return by_student.get(student.pk, ())
