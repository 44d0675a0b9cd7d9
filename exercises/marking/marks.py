"""The outcome of marking, in no language, and how it is stored."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exercises.formula.storage import slip_from_json, slip_to_json
from exercises.formula.tree import Slip
from exercises.language.i18n import Text
from exercises.marking.policy import UNEXPLAINED_SHARE, Policy, Verdict
from exercises.tasks.boards import Coordinates


@dataclass(frozen=True)
class Mark:
    verdict: Verdict
    slips: tuple[Slip, ...] = ()
    """Every known mistake that gives this answer, the likeliest first."""
    follows: tuple[str, ...] = ()
    """The earlier, wrong answers that this one is right by."""
    cause: Text | None = None
    value: Fraction | None = None
    """The number that was read."""
    unexplained: tuple[str, ...] = ()
    """The stray and missing answers that it rests on, where there are enough to cost credit."""
    wrong_tries: int = 0
    """How many other answers were tried first, where the retry rule counts them."""
    point: Coordinates | None = None
    """The point that was read."""

    def credit(self, policy: Policy) -> Fraction:
        credit = policy.credit(self.verdict)
        if self.wrong_tries:
            credit *= policy.retry**self.wrong_tries
        return credit * UNEXPLAINED_SHARE if self.unexplained else credit

    @property
    def mistakes(self) -> list[str]:
        return list(dict.fromkeys(slip.code for slip in self.slips))

    @property
    def parts(self) -> set[str]:
        return {part for slip in self.slips for part in slip.parts}


@dataclass(frozen=True)
class Marks:
    score: Fraction
    steps: dict[str, Mark]
    credits: dict[str, Fraction]

    def to_json(self) -> dict[str, Any]:
        steps = {}
        for name, mark in self.steps.items():
            optional = {
                "slips": [slip_to_json(slip) for slip in mark.slips],
                "follows": list(mark.follows),
                "cause": mark.cause and mark.cause.to_json(),
                "value": None if mark.value is None else _short(mark.value),
                "unexplained": list(mark.unexplained),
                "wrong_tries": mark.wrong_tries,
                "point": mark.point and list(map(_short, mark.point)),
            }
            steps[name] = {"verdict": mark.verdict.value, "credit": str(self.credits[name])} | {
                key: value for key, value in optional.items() if value
            }
        return {"score": str(self.score), "steps": steps}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Marks":
        steps = {
            name: Mark(
                Verdict(mark["verdict"]),
                tuple(map(slip_from_json, mark.get("slips", ()))),
                tuple(mark.get("follows", ())),
                Text.from_json(mark["cause"]) if "cause" in mark else None,
                Fraction(mark["value"]) if "value" in mark else None,
                tuple(mark.get("unexplained", ())),
                mark.get("wrong_tries", 0),
                _point(*mark["point"]) if "point" in mark else None,
            )
            for name, mark in data["steps"].items()
        }
        credits = {name: Fraction(mark["credit"]) for name, mark in data["steps"].items()}
        return cls(Fraction(data["score"]), steps, credits)


def verdicts_in(data: dict[str, Any]) -> dict[str, Verdict]:
    """From stored marks, each step's verdict."""
    return {name: Verdict(mark["verdict"]) for name, mark in data["steps"].items()}


def likeliest_mistakes(data: dict[str, Any]) -> list[str]:
    """From stored marks, the code of the first mistake of each step that has one."""
    steps = data["steps"].values()
    return [slip_from_json(mark["slips"][0]).code for mark in steps if mark.get("slips")]


def _point(x: str, y: str) -> Coordinates:
    return Fraction(x), Fraction(y)


def _short(value: Fraction) -> str:
    """Typed arithmetic can have more digits than are worth storing."""
    return str(value) if value.denominator.bit_length() < 200 else repr(float(value))
