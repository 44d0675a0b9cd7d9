"""A class as plain rows, for pages that look at every student and show fifty."""

from typing import NamedTuple

from gradesite.courses.models import Course


class Classmate(NamedTuple):
    """What a `Student` is listed, found and exported by. It loads several times as fast."""

    pk: int
    name: str
    external_id: str
    group: str
    email: str
    system_ids: dict[str, str]

    def __str__(self) -> str:
        return self.name


def classmates_of(course: Course) -> list[Classmate]:
    return list(map(Classmate._make, course.students.values_list(*Classmate._fields)))
