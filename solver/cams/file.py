"""The `cam` mechanism file, and the cam that it describes: a given one, or the smallest."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, PlainValidator
from pydantic_core import PydanticCustomError

from solver.cams import disc, translating
from solver.cams.cam import Cam, Slider
from solver.cams.laws import REST, UNIFORM, Law, law_named
from solver.cams.motion import Motion, State
from solver.cams.own_law import OWN, own_law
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
Limit = Annotated[Exact, Field(ge=1, le=85)]


class OwnLaw(FileModel):
    a: str


def _law_entry(value: object) -> str | OwnLaw:
    if isinstance(value, str | OwnLaw):
        return value
    if isinstance(value, dict) and list(value) == ["a"] and isinstance(value["a"], str):
        return OwnLaw(a=value["a"])
    raise PydanticCustomError("not-a-law", "A law should be a name, or an object with the key a")


class MoveEntry(FileModel):
    move: Literal["rise", "dwell", "return"]
    span: Annotated[Exact, Field(gt=0)]
    law: Annotated[str | OwnLaw, PlainValidator(_law_entry)] | None = None


class CamFile(MechanismFile):
    kind: Literal["cam"]
    cam: Literal["translating", "barrel", "disc"]
    follower: Literal["slider", "rocker", "flat", "knife-edge"]
    motion: Annotated[list[MoveEntry], Field(min_length=1, max_length=MOST_MOVES)]
    lift: Size | None = None
    arm: Size | None = None
    swing: Annotated[Exact, at_least("0.1")] | None = None
    offset: Annotated[Exact, Field(ge=-LONGEST, le=LONGEST)] | None = None
    start_angle: Exact | None = None
    rise_turns: Literal["with", "against"] | None = None
    max_pressure_angle: Limit | None = None
    max_return_pressure_angle: Limit | None = None
    min_curvature_radius: Size | None = None
    base_radius: Size | None = None
    centre_distance: Size | None = None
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

    @property
    def has_roller(self) -> bool:
        return self.follower in ("slider", "rocker")

    @property
    def rocker_sense(self) -> int:
        return -1 if self.rise_turns == "against" else 1

    def number(self, key: str) -> float:
        return float(getattr(self, key) or 0)


Keys = tuple[tuple[str, ...], tuple[str, ...]]
"""The keys that a cam needs, and those that it may have."""

_LIMIT, _RETURN_LIMIT, _ROLLER = "max_pressure_angle", "max_return_pressure_angle", "roller_radius"
_SLIDING_KEYS: dict[str, Keys] = {
    "slider": (("lift", _LIMIT), (_RETURN_LIMIT, _ROLLER)),
    "rocker": (("arm", "swing", _LIMIT), (_RETURN_LIMIT, _ROLLER, "start_angle")),
}
_SIZED_KEYS: dict[str, dict[str, Keys]] = {
    "barrel": _SLIDING_KEYS,
    "translating": _SLIDING_KEYS | {"knife-edge": (("lift", _LIMIT), (_RETURN_LIMIT,))},
    "disc": {
        "slider": (("lift", _LIMIT), (_RETURN_LIMIT, _ROLLER, "speed", "offset")),
        "knife-edge": (("lift", _LIMIT), (_RETURN_LIMIT, "speed", "offset")),
        "rocker": (("arm", "swing", "rise_turns", _LIMIT), (_RETURN_LIMIT, _ROLLER, "speed")),
        "flat": (("lift", "min_curvature_radius"), ("speed",)),
    },
}
_GIVEN_KEYS: dict[str, Keys] = {
    "slider": (("lift", "base_radius", _ROLLER), ("speed", "offset")),
    "knife-edge": (("lift", "base_radius"), ("speed", "offset")),
    "rocker": (
        ("arm", "swing", "rise_turns", "base_radius", "centre_distance", _ROLLER),
        ("speed",),
    ),
    "flat": (("lift", "base_radius"), ("speed",)),
}
_VARYING_KEYS = sorted(
    {
        key
        for table in (*_SIZED_KEYS.values(), _GIVEN_KEYS)
        for needed, allowed in table.values()
        for key in needed + allowed
    }
)


def keys_of(cam: str, follower: str, is_given: bool) -> Keys | None:
    """None if the cam cannot have this follower. Only a disc can be given by its base circle."""
    return (_GIVEN_KEYS if is_given and cam == "disc" else _SIZED_KEYS[cam]).get(follower)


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
    return Design(file, _given(file, motion) if file.base_radius else _smallest(file, motion))


def _check_keys(file: CamFile) -> None:
    is_given = file.cam == "disc" and bool(file.base_radius)
    if not (keys := keys_of(file.cam, file.follower, is_given)):
        code = "flat-needs-disc" if file.follower == "flat" else "groove-needs-roller"
        raise MechanismError(code, "follower")
    needed, allowed = keys
    for key in (_LIMIT, _RETURN_LIMIT, "min_curvature_radius"):
        if is_given and getattr(file, key):
            raise MechanismError("limit-of-given-cam", key)
    if file.centre_distance and not is_given and (file.cam, file.follower) == ("disc", "rocker"):
        raise MechanismError("distance-needs-base", "centre_distance")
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
        law = _law(file, entry, f"{place}.law")
        if law.hard_impact and file.follower == "flat":
            raise MechanismError("flat-face-impact", f"{place}.law")
        moves.append((sense, float(entry.span), law))
        last_sense = sense or last_sense
    if not last_sense:
        raise MechanismError("only-dwells", "motion")
    on_return = file.max_return_pressure_angle
    if on_return and all(entry.move != "return" for entry in file.motion):
        raise MechanismError("no-return-to-limit", _RETURN_LIMIT)
    motion = Motion.of(moves, float(on_return) - file.number(_LIMIT) if on_return else 0)
    if file.cam == "disc" and not motion.closes:
        raise MechanismError("does-not-return", "motion")
    return motion


def _law(file: CamFile, entry: MoveEntry, place: str) -> Law:
    if isinstance(entry.law, OwnLaw):
        first = [one.law for one in file.motion].index(entry.law)
        return own_law(entry.law.a, f"{OWN}{first + 1}", f"motion[{first}].law.a")
    return REST if entry.law is None else law_named(entry.law, place, UNIFORM)


def _given(file: CamFile, motion: Motion) -> Cam:
    lift, arm, swing, distance = map(file.number, ("lift", "arm", "swing", "centre_distance"))
    radius = file.number("base_radius") + file.number("roller_radius")
    if file.follower == "flat":
        return disc.FlatFaceCam(motion, Slider(lift, 0, radius))
    if file.follower == "rocker":
        return disc.given_with_rocker(motion, arm, swing, file.rocker_sense, radius, distance)
    return disc.given_with_slider(motion, lift, file.number("offset"), radius)


def _smallest(file: CamFile, motion: Motion) -> Cam:
    lift, arm, swing, limit = map(file.number, ("lift", "arm", "swing", "max_pressure_angle"))
    if file.follower == "flat":
        return disc.smallest_with_flat_face(motion, lift, file.number("min_curvature_radius"))
    if file.cam == "disc" and file.follower != "rocker":
        return disc.smallest_with_slider(motion, lift, file.number("offset"), limit)
    if file.cam == "disc":
        return disc.smallest_with_rocker(motion, arm, swing, file.rocker_sense, limit)
    if file.follower != "rocker":
        return translating.smallest_with_slider(motion, lift, limit)
    start_angle = None if file.start_angle is None else float(file.start_angle)
    return translating.smallest_with_rocker(motion, arm, swing, limit, start_angle)
