"""What goes in and out. Shares of a whole run from 0 to 1, except where a name says per cent."""

from collections.abc import Callable
from datetime import UTC, datetime
from typing import Annotated, Any, Generic, Literal, TypeVar

from django.db.models import Model, QuerySet
from ninja import Header, Schema
from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
)

from exercises.families import exercise_names
from exercises.files.rosters.students import (
    MAX_EMAIL_LENGTH,
    MAX_ID_LENGTH,
    MAX_NAME_LENGTH,
    MAX_STUDENTS,
    System,
)
from gradesite.assignments.changes import MOST_PARTS
from gradesite.assignments.models.rules import MAX_INSTRUCTIONS_LENGTH, MOST_POINTS, USUAL_POINTS

Item = TypeVar("Item")
Row = TypeVar("Row", bound=Model)
Language = Literal["en", "ru", "uk"]
_MOST_GROUPS = 400
ONE_LINE = r"^[^\x00-\x1f]*$"


def _written_time(value: object) -> datetime:
    if not isinstance(value, str):
        raise ValueError("Give a time such as 2027-01-31T12:00:00Z")
    return datetime.fromisoformat(value.upper())


def _in_utc(time: datetime) -> datetime:
    if not 1970 <= time.year <= 2200:
        raise ValueError("The year must be from 1970 to 2200")
    return time.astimezone(UTC)


Time = Annotated[AwareDatetime, BeforeValidator(_written_time), AfterValidator(_in_utc)]
Title = Annotated[str, Field(max_length=150, pattern=ONE_LINE)]
Code = Annotated[str, Field(max_length=MAX_ID_LENGTH, pattern=ONE_LINE)]
Email = Annotated[
    str, Field(max_length=MAX_EMAIL_LENGTH, pattern=r"^([^\x00-\x20@]+@[^\x00-\x20@]+)?$")
]
Percent = Annotated[float, Field(ge=0, le=100, strict=True)]
IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        max_length=200,
        description="Repeating a call with its key, within 24 hours, only repeats its answer.",
    ),
]


class In(BaseModel):
    model_config = ConfigDict(extra="forbid", str_strip_whitespace=True)


class Paging(Schema):
    after: int = Field(0, ge=0, le=2**62, description="The `next` of the page before.")
    limit: int = Field(100, ge=1, le=500)


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: int | None


def page_of(rows: QuerySet[Row], paging: Paging, describe: Callable[[Row], Item]) -> dict[str, Any]:
    found = list(rows.filter(pk__gt=paging.after).order_by("pk")[: paging.limit + 1])
    shown = found[: paging.limit]
    return {
        "items": list(map(describe, shown)),
        "next": shown[-1].pk if len(found) > len(shown) else None,
    }


class Exercise(BaseModel):
    name: str
    title: str
    levels: dict[str, str]
    sections: dict[str, str]
    mistakes: dict[str, str]


class NewCourse(In):
    title: Annotated[Title, Field(min_length=1)]
    language: Language = "en"
    time_zone: Code = Field("UTC", examples=["Europe/Kyiv"])
    pairs: Literal["p5p4", "p1p2"] = Field(
        "p5p4", description="The symbols for the numbers of lower and higher pairs."
    )


# A field that is added to a reply needs a default: a repeated call gets a reply stored before it.
class Course(BaseModel):
    id: int
    title: str
    language: str
    time_zone: str
    pairs: str = "p5p4"


class NewStudent(In):
    name: str = Field(min_length=1, max_length=MAX_NAME_LENGTH, pattern=ONE_LINE)
    external_id: Code | None = None
    group: Code | None = None
    email: Email | None = None
    system_ids: dict[System, Code] = Field({}, description="What other systems call the student.")


class NewStudents(In):
    students: list[NewStudent] = Field(min_length=1, max_length=MAX_STUDENTS)
    likely_matches: Literal["same", "different"] | None = Field(
        None, description="Whether likely matches are one person. By default, the probable are."
    )


class Student(BaseModel):
    id: int
    name: str
    external_id: str | None
    group: str | None
    email: str | None = None
    system_ids: dict[str, str] = {}
    is_withdrawn: bool = False


class LikelyMatch(BaseModel):
    index: int = Field(description="The place in the request's `students`, from 0.")
    student_id: int = Field(description="The student of the course whom it may be.")
    merged: bool
    reason: str


class Students(BaseModel):
    students: list[Student]
    likely_matches: list[LikelyMatch] = []
    not_listed: list[int] = Field([], description="The course's other students. They stay.")


def _list_exercises(schema: dict[str, Any]) -> None:
    schema["enum"] = exercise_names()


class NewPart(In):
    exercise: str = Field(json_schema_extra=_list_exercises)
    level: int = Field(1, ge=1, le=3, strict=True)
    mechanism: dict[str, Any] | None = Field(None, description="A mechanism file of your own.")
    vary_teeth: StrictBool = Field(
        False, description="Give each student the layout of your gear train, with other teeth."
    )
    steps: list[str] = Field(
        [], description="Ask only the steps whose ids match these patterns, such as stage.*.ratio."
    )
    weights: dict[str, Percent] = Field(
        {}, description="Section → the weight of each of its answers."
    )


class GroupDeadline(In):
    """Its late window is as long as the class's."""

    group: Annotated[Code, Field(min_length=1)]
    due_at: Time
    opens_at: Time | None = Field(
        None, description="By default the class's, or as much earlier as `due_at` is."
    )


def _each_group_once(deadlines: list[GroupDeadline]) -> list[GroupDeadline]:
    if len({one.group for one in deadlines}) < len(deadlines):
        raise ValueError("A group may have only one deadline")
    return deadlines


class ChangeableRules(In):
    instructions: str = Field(
        "",
        max_length=MAX_INSTRUCTIONS_LENGTH,
        pattern=r"^[^\x00]*$",
        description="Plain text for the task's page and sheet.",
    )
    points: float = Field(
        USUAL_POINTS, ge=0, le=MOST_POINTS, strict=True, description="Its weight in the gradebook."
    )
    group_deadlines: Annotated[list[GroupDeadline], AfterValidator(_each_group_once)] = Field(
        [], max_length=_MOST_GROUPS, description="The whole list. Other groups have the class's."
    )
    opens_at: Time | None = None
    due_at: Time | None = None
    late_until: Time | None = None
    late_penalty: Percent = 10
    attempts: int = Field(3, ge=1, le=100, strict=True)
    counted: Literal["best", "last"] = "best"
    feedback: Literal["mistakes", "verdicts", "score"] = "mistakes"
    key_release: Literal["by-hand", "when-closed", "when-final"] = "by-hand"
    requires_sign_in: StrictBool = False
    shows_formulas: StrictBool = Field(True, description="Tasks show their box of formulas.")
    offers_example: StrictBool = Field(True, description="Students can open a worked example.")
    is_lab: StrictBool = Field(
        False, description="A gear train's bench is open from the start, to count turns on."
    )
    tolerance: Annotated[Percent, Field(le=5)] = 1
    tight_tolerance: Annotated[Percent, Field(le=1)] = 0.1
    wide_tolerance: Annotated[Percent, Field(le=20)] = 3
    follow_through_credit: Percent = 100
    wrong_sign_credit: Percent = 50
    retry_credit: Percent = Field(
        50,
        description="What a choice or small count keeps of its credit, for each wrong try before "
        "it. 100 turns the rule off.",
    )


class NewAssignment(ChangeableRules):
    is_practice: StrictBool = False
    title: Title = ""
    parts: list[NewPart] = Field(min_length=1, max_length=MOST_PARTS)


class Part(BaseModel):
    id: int
    exercise: str
    level: int
    vary_teeth: bool = False
    steps: list[str] = []


class GroupTimes(BaseModel):
    group: str
    due_at: datetime
    opens_at: datetime | None


class Assignment(BaseModel):
    id: int
    course: int
    title: str
    parts: list[Part]
    is_practice: bool
    opens_at: datetime | None
    due_at: datetime | None
    attempts: int
    retry_credit: float = 100
    instructions: str = ""
    points: float = USUAL_POINTS
    group_deadlines: list[GroupTimes] = []
    is_archived: bool = False
    keys_released: bool = False
    late_until: datetime | None = None
    late_penalty: float | None = None
    counted: str | None = None
    feedback: str | None = None
    key_release: str | None = None
    requires_sign_in: bool | None = None
    shows_formulas: bool = True
    offers_example: bool = False
    is_lab: bool = False
    tolerance: float | None = None
    tight_tolerance: float | None = None
    wide_tolerance: float | None = None
    follow_through_credit: float | None = None
    wrong_sign_credit: float | None = None


class File(BaseModel):
    kind: Literal["sheets", "keys", "answers"]
    first: int
    last: int
    url: str


class Batch(BaseModel):
    state: Literal["running", "done", "failed"]
    progress: float
    files: list[File]
    error: str | None


class TaskEntry(BaseModel):
    id: int
    student: int
    part: int
    is_replaced: bool = Field(False, description="The student has a fresh task in its place.")


class Given(BaseModel):
    name: str
    value: str
    unit: str | None
    mathml: str


class Step(BaseModel):
    id: str
    prompt: str
    section: str
    kind: str
    unit: str | None
    choices: dict[str, str]
    takes_answer: bool
    board: str | None = Field(None, description="For a `point`: the board that it is drawn on.")
    label: str = Field("", description="For a `point`: its name on the board.")
    joins: list[str] = Field([], description="The points that a line joins this one to.")


class Figure(BaseModel):
    url: str
    description: str
    caption: str


class FixedPoint(BaseModel):
    name: str
    label: str
    x: float
    y: float


class Board(BaseModel):
    """A grid on which points are placed. A point is sent as text, such as `(0.47, -0.30)`."""

    name: str
    title: str
    unit: str
    scale: float = Field(description="Units to a millimetre of the printed grid.")
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    tolerance: float = Field(description="How far a point may miss, in the unit.")
    fixed: list[FixedPoint]
    guides: dict[str, float] = Field(description="A link → its angle in degrees.")
    figure: Figure = Field(description="The empty grid, with all that is given on it.")


class BoxedFormula(BaseModel):
    caption: str
    mathml: list[str]


class Task(TaskEntry):
    """All that a student may see, and nothing of the key."""

    exercise: str
    level: int
    notes: list[str] = Field(description="The statement and every convention, as plain text.")
    formulas: list[BoxedFormula] = []
    givens: list[Given]
    figures: list[Figure]
    steps: list[Step]
    boards: list[Board] = []


class Link(BaseModel):
    url: str


class NewSubmission(BaseModel):
    model_config = ConfigDict(extra="forbid")
    answers: dict[str, str] = Field(
        description="Step id → the text as it was typed.", max_length=200
    )
    language: Language | None = Field(
        None, description="Decides how `1,125` is read. The default is the course's."
    )


class Mark(BaseModel):
    verdict: Literal["blank", "unreadable", "correct", "follow-through", "wrong-sign", "wrong"]
    credit: float
    message: str
    mistake: str | None = None
    mistakes: list[str] = []
    follows: list[str] = []
    unexplained: list[str] = Field([], description="The stray answers that lessen its credit.")
    wrong_tries: int = Field(0, description="The earlier wrong answers that lessen its credit.")


class Submission(BaseModel):
    id: int
    task: int
    state: Literal["waiting", "done", "set-aside"]
    received_at: datetime
    answers: dict[str, str]
    score: float | None
    late_factor: float | None
    is_on_paper: bool = Field(False, description="Staff entered it for the student.")
    is_corrected: bool = Field(
        False, description="Staff have entered that paper anew, so this entry counts nowhere."
    )
    steps: dict[str, Mark] = Field(
        description="As much as the assignment's `feedback` lets a student see."
    )


class Grade(BaseModel):
    assignment: int
    student: int
    score: float | None
    overridden: bool
    changed_at: datetime


class Grades(Page[Grade]):
    resume_from: datetime = Field(
        description="Take the first page's as the next `since`. "
        "It lags a minute, so that no change is missed."
    )
