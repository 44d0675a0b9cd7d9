"""The `cam` mechanism file, and the smallest cam that it describes."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Literal

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from solver.cams import disc, translating
from solver.cams.cam import Cam
from solver.cams.laws import REST, law_named
from solver.cams.motion import Motion, State
from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, validate

MOST_MOVES, MOST_POSITIONS, LONGEST = 24, 4, 100_000
SENSES = {"rise": 1, "dwell": 0, "return": -1}
_SHORTEST_MOVE = Fraction(1, 1000)
_TURN_MISSED_BY = Fraction(1, 1000)


def at_least(decimal: str) -> AfterValidator:
    """An exact bound. As a float, 0.01 is a little more than a file's 0.01."""
    bound = Fraction(decimal)

    def check(value: Fraction) -> Fraction:
        if value < bound:
            raise PydanticCustomError(
                "greater_than_equal", "Input should be at least {ge}", {"ge": bound}
            )
        return value

    return AfterValidator(check)


Size = Annotated[Exact, at_least("0.001"), Field(le=LONGEST)]


class MoveEntry(FileModel):
    move: Literal["rise", "dwell", "return"]
    span: Annotated[Exact, Field(gt=0)]
    law: str | None = None


class CamFile(MechanismFile):
    kind: Literal["cam"]
    cam: Literal["translating", "barrel", "disc"]
    follower: Literal["slider", "rocker", "flat"]
    motion: Annotated[list[MoveEntry], Field(min_length=1, max_length=MOST_MOVES)]
    lift: Size | None = None
    arm: Size | None = None
    swing: Annotated[Exact, at_least("0.1")] | None = None
    offset: Annotated[Exact, Field(ge=-LONGEST, le=LONGEST)] | None = None
    start_angle: Exact | None = None
    rise_turns: Literal["with", "against"] | None = None
    max_pressure_angle: Annotated[Exact, Field(ge=1, le=85)] | None = None
    min_curvature_radius: Size | None = None
    roller_radius: Size | None = None
    speed: Size | None = None
    positions: Annotated[list[Exact], Field(max_length=MOST_POSITIONS)] = []

    @property
    def whole_span(self) -> Fraction:
        return sum((entry.span for entry in self.motion), Fraction(0))

    @property
    def last_position(self) -> Fraction:
        """Positions are degrees, but shares of the stroke on a translating cam."""
        return Fraction(1) if self.cam == "translating" else self.whole_span

    def number(self, key: str) -> float:
        return float(getattr(self, key) or 0)


_LIMIT = "max_pressure_angle"
_KEYS = {
    # (on a disc, follower) → the keys that it needs, and those that it may have.
    (False, "slider"): (("lift", _LIMIT), ("roller_radius",)),
    (False, "rocker"): (("arm", "swing", _LIMIT), ("roller_radius", "start_angle")),
    (True, "slider"): (("lift", _LIMIT), ("roller_radius", "speed", "offset")),
    (True, "rocker"): (("arm", "swing", "rise_turns", _LIMIT), ("roller_radius", "speed")),
    (True, "flat"): (("lift", "min_curvature_radius"), ("speed",)),
}
_VARYING_KEYS = sorted({key for groups in _KEYS.values() for keys in groups for key in keys})


@dataclass(frozen=True)
class Design:
    file: CamFile
    cam: Cam

    @cached_property
    def states(self) -> list[State]:
        """At the file's positions."""
        whole = self.file.last_position
        return [self.cam.motion.at(float(at / whole)) for at in self.file.positions]


def design_cam(data: object) -> Design:
    file = validate(CamFile, data)
    _check_keys(file)
    motion = motion_of(file)
    for index, position in enumerate(file.positions):
        if not 0 <= position <= file.last_position:
            raise MechanismError("position-outside", f"positions[{index}]", most=file.last_position)
    return Design(file, _smallest(file, motion))


def _check_keys(file: CamFile) -> None:
    if (file.cam == "disc", file.follower) not in _KEYS:
        raise MechanismError("flat-needs-disc", "follower")
    needed, allowed = _KEYS[file.cam == "disc", file.follower]
    for key in _VARYING_KEYS:
        is_stated = bool(file.offset) if key == "offset" else getattr(file, key) is not None
        if is_stated and key not in needed + allowed:
            raise MechanismError("key-of-another-cam", key, known=[*needed, *allowed])
    for key in needed:
        if getattr(file, key) is None:
            raise MechanismError("missing", key)


def motion_of(file: CamFile) -> Motion:
    moves, last_sense, whole = [], 0, file.whole_span
    shortest = _SHORTEST_MOVE * whole
    if file.cam == "disc" and abs(whole - 360) > _TURN_MISSED_BY:
        raise MechanismError("spans-miss-a-turn", "motion", total=whole)
    for index, entry in enumerate(file.motion):
        sense, place = SENSES[entry.move], f"motion[{index}]"
        if bool(sense) != (entry.law is not None):
            raise MechanismError("missing" if sense else "dwell-has-no-law", f"{place}.law")
        if sense and sense == last_sense:
            raise MechanismError("moves-must-alternate", f"{place}.move")
        if entry.span < shortest:
            raise MechanismError("move-too-short", f"{place}.span")
        law = REST if entry.law is None else law_named(entry.law, f"{place}.law")
        moves.append((sense, float(entry.span), law))
        last_sense = sense or last_sense
    if not last_sense:
        raise MechanismError("only-dwells", "motion")
    motion = Motion.of(moves)
    if file.cam == "disc" and not motion.closes:
        raise MechanismError("does-not-return", "motion")
    return motion


def _smallest(file: CamFile, motion: Motion) -> Cam:
    lift, arm, swing, limit = map(file.number, ("lift", "arm", "swing", "max_pressure_angle"))
    if file.follower == "flat":
        return disc.smallest_with_flat_face(motion, lift, file.number("min_curvature_radius"))
    if file.cam == "disc" and file.follower == "slider":
        return disc.smallest_with_slider(motion, lift, file.number("offset"), limit)
    if file.cam == "disc":
        sense = 1 if file.rise_turns == "with" else -1
        return disc.smallest_with_rocker(motion, arm, swing, sense, limit)
    if file.follower == "slider":
        return translating.smallest_with_slider(motion, lift, limit)
    start_angle = None if file.start_angle is None else float(file.start_angle)
    return translating.smallest_with_rocker(motion, arm, swing, limit, start_angle)
