"""A student's task."""

from pydantic import BaseModel, Field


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
