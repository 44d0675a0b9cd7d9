from typing import Any

from django.utils.translation import gettext as _
from ninja import Query, Router

from exercises.families import exercise_names, get_family
from exercises.files.rosters.students import Student as Listed
from exercises.marking.feedback import known_mistakes
from gradesite.api import schemas
from gradesite.api.change_schemas import StudentChange
from gradesite.api.guards import Call, course_of, once, require_writing, student_of
from gradesite.api.problems import Problem
from gradesite.api.schemas import IdempotencyKey, Page, Paging, page_of
from gradesite.assignments.changes import enrol
from gradesite.assignments.withdrawing import restore_students, withdraw_students
from gradesite.common.requests import site_url
from gradesite.courses.enrolment import LikelyMatch, create_course
from gradesite.courses.models import Course, Student
from gradesite.courses.term_links import replace_term_link

router = Router(tags=["Courses"])


def _course(course: Course) -> schemas.Course:
    return schemas.Course.model_validate(course, from_attributes=True)


def _student(student: Student) -> schemas.Student:
    return schemas.Student(
        id=student.pk,
        name=student.name,
        external_id=student.external_id or None,
        group=student.group or None,
        email=student.email or None,
        system_ids=student.system_ids,
        is_withdrawn=student.is_withdrawn,
    )


def _listed(one: schemas.NewStudent) -> Listed:
    system_ids = {system: code for system, code in one.system_ids.items() if code}
    return Listed(
        one.name, one.external_id or None, one.group or None, one.email or None, system_ids
    )


@router.get("/exercises", response=list[schemas.Exercise])
def list_exercises(request: Call) -> Any:
    def worded(texts: Any) -> dict[str, str]:
        return {str(name): str(text) for name, text in texts.items()}

    families = {name: get_family(name) for name in exercise_names()}
    return [
        schemas.Exercise(
            name=name,
            title=str(f.title),
            levels=worded(f.levels),
            sections=worded(f.sections),
            mistakes=worded(known_mistakes(f)),
        )
        for name, f in families.items()
    ]


@router.get("/courses", response=Page[schemas.Course])
def list_courses(request: Call, paging: Query[Paging]) -> Any:
    return page_of(request.auth.reach(), paging, _course)


@router.post("/courses", response={201: schemas.Course})
def new_course(request: Call, body: schemas.NewCourse, key: IdempotencyKey = None) -> Any:
    token = request.auth
    if not (token.may_create_courses and token.user.is_instructor):
        raise Problem(403, _("This token may not create courses."))

    def create() -> schemas.Course:
        course = create_course(token.user, **body.model_dump())
        token.courses.add(course)
        return _course(course)

    return once(request, key, 201, create)


@router.get("/courses/{int:course_id}", response=schemas.Course)
def get_course(request: Call, course_id: int) -> Any:
    return _course(course_of(request, course_id))


@router.get("/courses/{int:course_id}/students", response=Page[schemas.Student])
def list_students(
    request: Call, course_id: int, paging: Query[Paging], withdrawn: bool = False
) -> Any:
    """The class, or else those who have been withdrawn from it."""
    course = course_of(request, course_id)
    students = Student.with_withdrawn.filter(course=course, is_withdrawn=withdrawn)
    return page_of(students, paging, _student)


@router.patch("/courses/{int:course_id}/students/{int:student_id}", response=schemas.Student)
def change_student(
    request: Call, course_id: int, student_id: int, body: StudentChange, key: IdempotencyKey = None
) -> Any:
    """Withdraws a student, or brings them back. Their work and grades are kept."""
    course = course_of(request, course_id)
    student = student_of(course, student_id)

    def change() -> schemas.Student:
        (withdraw_students if body.is_withdrawn else restore_students)(course, [student])
        return _student(student)

    return once(request, key, 200, change)


@router.post("/courses/{int:course_id}/students", response={201: schemas.Students})
def add_students(
    request: Call, course_id: int, body: schemas.NewStudents, key: IdempotencyKey = None
) -> Any:
    """As importing a class list does: a student known by an ID, an email or else a name is updated.
    The answer is in the order of the request. Batches that exist are run again for newcomers."""
    course = course_of(request, course_id)

    def confirm(match: LikelyMatch) -> bool:
        if match.listed.id and match.listed.id == match.known.id:
            return True
        return body.likely_matches == "same" if body.likely_matches else match.is_probable

    def add() -> schemas.Students:
        done = enrol(course, list(map(_listed, body.students)), confirm)
        likely = [
            schemas.LikelyMatch(
                index=match.place,
                student_id=match.student_id,
                merged=confirm(match),
                reason=str(match.doubt),
            )
            for match in done.likely
        ]
        return schemas.Students(
            students=list(map(_student, done.students)),
            likely_matches=likely,
            not_listed=[student.pk for student in done.absent],
        )

    return once(request, key, 201, add)


@router.get("/courses/{int:course_id}/students/{int:student_id}/link", response=schemas.Link)
def get_term_link(request: Call, course_id: int, student_id: int) -> Any:
    """Whoever has it can answer all the student's tasks, so it needs a token that may write."""
    student = student_of(course_of(request, course_id), student_id)
    require_writing(request.auth)
    return schemas.Link(url=site_url(request) + student.term_path)


@router.post(
    "/courses/{int:course_id}/students/{int:student_id}/link", response={201: schemas.Link}
)
def new_term_link(
    request: Call, course_id: int, student_id: int, key: IdempotencyKey = None
) -> Any:
    """Replaces the student's link for the term. The old one stops."""
    student = student_of(course_of(request, course_id), student_id)

    def replace() -> schemas.Link:
        replace_term_link(student)
        return schemas.Link(url=site_url(request) + student.term_path)

    return once(request, key, 201, replace)
