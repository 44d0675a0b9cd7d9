"""Submissions, their marks, and grades."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from gradesite.api.schemas.common import Language, Page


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
