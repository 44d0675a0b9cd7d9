"""Exercises, and the assignments that set them."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, Field, StrictBool

from exercises.families import exercise_names
from gradesite.api.schemas.common import Code, In, Percent, Time, Title
from gradesite.assignments.changes import MOST_PARTS
from gradesite.assignments.models.rules import MAX_INSTRUCTIONS_LENGTH, MOST_POINTS, USUAL_POINTS

_MOST_GROUPS = 400


class Exercise(BaseModel):
    name: str
    title: str
    levels: dict[str, str]
    sections: dict[str, str]
    mistakes: dict[str, str]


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
