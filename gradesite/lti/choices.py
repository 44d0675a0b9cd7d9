"""What an activity's custom parameters name."""

import json
from dataclasses import asdict, dataclass

from exercises.families import exercise_names
from exercises.generation import LEVELS
from gradesite.assignments.models import Assignment
from gradesite.lti.messages import Message


@dataclass(frozen=True)
class Choice:
    """An exercise, or else a reference to an assignment that was made in the site."""

    exercise: str = ""
    level: int = 0
    is_practice: bool = False
    reference: str = ""
    pick: str = ""
    """A random mark that the picker gave. The activity's copies keep it, and are known by it."""
    steps: str = ""
    """Patterns of the steps to ask, with commas between."""

    @classmethod
    def named_by(cls, message: Message) -> "Choice | None":
        pick = message.parameter("pick")[:40]
        if reference := message.parameter("assignment"):
            return cls(reference=reference[:200], pick=pick)
        exercise, level = message.parameter("exercise"), message.parameter("level") or "1"
        if exercise not in exercise_names() or level not in map(str, LEVELS):
            return None
        is_practice = message.parameter("practice").lower() in ("1", "true", "yes")
        return cls(exercise, int(level), is_practice, pick=pick, steps=message.parameter("steps"))

    @classmethod
    def from_text(cls, text: str) -> "Choice":
        return cls(**json.loads(text))

    @property
    def text(self) -> str:
        """The stored form. Links are found by comparing it, so it must not change."""
        stored = asdict(self)
        if not self.steps:
            del stored["steps"]
        return json.dumps(stored)

    @property
    def patterns(self) -> list[str]:
        return [pattern.strip() for pattern in self.steps.split(",") if pattern.strip()]

    def has_content_of(self, other: "Choice") -> bool:
        return asdict(self) | {"pick": ""} == asdict(other) | {"pick": ""}

    def is_exercise_of(self, assignment: Assignment, earlier_steps: str) -> bool:
        """Steps that were chosen in the site stay, until the activity names other steps."""
        parts = assignment.parts.filter(exercise=self.exercise, level=self.level)
        return assignment.is_practice == self.is_practice and any(
            self.steps == earlier_steps or self.patterns == part.steps for part in parts
        )
