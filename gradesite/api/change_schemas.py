"""What goes in and out when something is changed during the term."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictBool

from gradesite.api.schemas import ONE_LINE, Assignment, ChangeableRules, In, Time, Title


def _without_defaults(schema: dict[str, Any]) -> None:
    """A generated client would send them, and so reset what its caller left out."""
    for field in schema["properties"].values():
        field.pop("default", None)


class AssignmentChange(ChangeableRules):
    """What is left out stays as it is. Tolerances, credits and the penalty are in per cent."""

    model_config = ConfigDict(json_schema_extra=_without_defaults)

    title: Annotated[Title, Field(min_length=1)] = ""
    keys_released: StrictBool = False
    is_archived: StrictBool = False
    regrade: StrictBool = Field(
        False, description="Mark all submissions again under the new rules, in the background."
    )


class ChangedAssignment(Assignment):
    needs_regrade: bool = Field(
        description="Marks were given under the old rules, and stay until a regrade."
    )
    locked_out: list[int] = Field(
        description="Students whom the new times or attempts would let in, had they not seen the "
        "answers. An extension can reopen their tasks."
    )


class NewExtension(In):
    """It takes the place of the student's earlier one, so an empty one takes that back."""

    due_at: Time | None = None
    extra_attempts: int = Field(0, ge=0, le=100, strict=True)
    reopening: Literal["fresh-task", "same-task", "keep-locked"] | None = Field(
        None, description="Needed for a student who has seen the key or the bench."
    )


class Extension(BaseModel):
    student: int
    due_at: datetime | None
    extra_attempts: int


class NewOverride(In):
    score: Annotated[float, Field(ge=0, le=1, strict=True)] | None = Field(
        description="Null goes back to the grade that was earned."
    )
    reason: str = Field(min_length=1, max_length=300, pattern=ONE_LINE)


class TaskStanding(BaseModel):
    id: int
    part: int
    attempts_left: int
    is_locked: bool = Field(description="The student has seen its key or its bench.")
    why_closed: str | None = Field(description="Null while it takes answers.")


class Standing(BaseModel):
    """One student's times, tasks and grade in one assignment."""

    assignment: int
    student: int
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None = Field(description="The end of the student's late window.")
    extension: Extension | None
    tasks: list[TaskStanding]
    score: float | None
    overridden: bool


class StudentChange(In):
    is_withdrawn: StrictBool
