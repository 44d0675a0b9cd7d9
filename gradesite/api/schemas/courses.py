"""Courses and their students."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from exercises.files.rosters.students import MAX_NAME_LENGTH, MAX_STUDENTS, System
from gradesite.api.schemas.common import ONE_LINE, Code, Email, In, Language, Title


class NewCourse(In):
    title: Annotated[Title, Field(min_length=1)]
    language: Language = "en"
    time_zone: Code = Field("UTC", examples=["Europe/Kyiv"])
    pairs: Literal["p5p4", "p1p2"] = Field(
        "p5p4", description="The symbols for the numbers of lower and higher pairs."
    )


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
