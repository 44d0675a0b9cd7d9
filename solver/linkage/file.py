"""The `linkage` mechanism file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from solver.errors import MechanismError
from solver.files import MAX_MAGNITUDE, Exact, FileModel, MechanismFile, Name, Whole, validate
from solver.linkage.equations import Equations, Shapes
from solver.linkage.mobility import check_not_loose, counted_mobility, locked
from solver.linkage.model import Linkage, Slide
from solver.linkage.positions import assembled
from solver.linkage.sketch import Lengths, true_shapes

MAX_LINKS = 20
MAX_POINTS = 60
MAX_POSITIONS = 360
MAX_COORDINATE = 100_000
MAX_SPEED = 100_000
_DASHES = "-–—−"


def _without_noise(value: object) -> object:
    """A program that works out 100·cos 90° writes 6e-15."""
    return 0 if isinstance(value, float) and abs(value) < 1 / MAX_MAGNITUDE else value


_Real = Annotated[Exact, BeforeValidator(_without_noise)]
_Vectors = Annotated[dict[Name, tuple[_Real, _Real]], Field(max_length=MAX_POINTS)]
_Points = Annotated[list[Name], Field(max_length=MAX_POINTS)]


class _Slide(FileModel):
    link: Name
    on: Name
    angle: _Real


class _Linkage(MechanismFile):
    points: _Vectors
    links: Annotated[dict[Name, _Points], Field(min_length=2, max_length=MAX_LINKS)]
    frame: Name
    driver: Name
    speed: _Real
    acceleration: _Real | None = None
    slides: Annotated[list[_Slide], Field(max_length=MAX_LINKS)] = []
    forces: _Vectors = {}
    lengths: Annotated[dict[str, _Real], Field(max_length=2 * MAX_POINTS)] = {}
    angle: _Real | None = None
    positions: Annotated[Whole, Field(ge=1, le=MAX_POSITIONS)] | None = None


@dataclass(frozen=True)
class LinkageFile:
    linkage: Linkage
    """In the position asked."""
    sketch: Linkage
    """As the file's points have it."""
    lengths: Lengths
    positions: int | None


def read_linkage(data: Any) -> LinkageFile:
    file = validate(_Linkage, data)
    for key in ("points", "links", "forces"):
        if len(data.get(key, ())) > len(getattr(file, key)):
            raise MechanismError("same-name-twice", key)
    if abs(file.speed) > MAX_SPEED:
        raise MechanismError("too-fast", "speed", limit=MAX_SPEED)
    sketch = Linkage(
        {name: complex(*at) for name, at in file.points.items()},
        {name: tuple(points) for name, points in file.links.items()},
        file.frame,
        file.driver,
        tuple(Slide(slide.link, slide.on, float(slide.angle)) for slide in file.slides),
        float(file.speed),
        float(file.acceleration or 0),
        {name: complex(*force) for name, force in file.forces.items()},
    )
    _check_points(sketch)
    _check_links(sketch)
    lengths = _lengths({name: float(value) for name, value in file.lengths.items()}, sketch)
    if not lengths and file.angle is None:
        return LinkageFile(sketch, sketch, lengths, file.positions)
    angle = sketch.crank_angle if file.angle is None else float(file.angle)
    return LinkageFile(_placed(sketch, lengths, angle), sketch, lengths, file.positions)


def _placed(sketch: Linkage, lengths: Lengths, angle: float) -> Linkage:
    equations = Equations(sketch)
    check_not_loose(equations)
    shapes = true_shapes(sketch, lengths) if lengths else Shapes.as_drawn(sketch)
    try:
        return assembled(sketch, shapes, angle)
    except MechanismError:
        if counted_mobility(equations) < 1:
            raise locked(equations) from None
        raise


def _require(name: str, known: Collection[str], code: str, place: str) -> None:
    if name not in known:
        raise MechanismError(code, place, name=name, known=list(known))


def _check_points(linkage: Linkage) -> None:
    for link, points in linkage.links.items():
        for index, point in enumerate(points):
            _require(point, linkage.points, "unknown-point", f"links.{link}[{index}]")
            if point in points[:index]:
                raise MechanismError("same-name-twice", f"links.{link}[{index}]")
    for point, at in linkage.points.items():
        if max(abs(at.real), abs(at.imag)) > MAX_COORDINATE:
            raise MechanismError("too-far", f"points.{point}", limit=MAX_COORDINATE)
        if not linkage.holders[point]:
            raise MechanismError("point-on-no-link", f"points.{point}")
    for point in linkage.forces:
        _require(point, linkage.points, "unknown-point", f"forces.{point}")


def _check_links(linkage: Linkage) -> None:
    _require(linkage.frame, linkage.links, "unknown-link", "frame")
    _require(linkage.driver, linkage.links, "unknown-link", "driver")
    shared = set(linkage.links[linkage.driver]) & set(linkage.links[linkage.frame])
    if linkage.driver == linkage.frame or not shared:
        raise MechanismError("driver-not-a-crank", "driver", link=linkage.driver)
    for index, slide in enumerate(linkage.slides):
        _require(slide.link, linkage.links, "unknown-link", f"slides[{index}].link")
        _require(slide.on, linkage.links, "unknown-link", f"slides[{index}].on")
        if slide.link == slide.on:
            raise MechanismError("paired-with-itself", f"slides[{index}]", link=slide.link)


def _lengths(given: Mapping[str, float], sketch: Linkage) -> Lengths:
    lengths: dict[frozenset[str], float] = {}
    for name, length in given.items():
        place = f"lengths.{name[:60]}"
        # A point's own name may have a dash in it.
        splits = [
            frozenset((name[:at].strip(), name[at + 1 :].strip()))
            for at, character in enumerate(name[:60])
            if character in _DASHES
        ]
        fitting = [
            ends
            for ends in splits
            if len(ends) == 2 and any(ends.issubset(own) for own in sketch.links.values())
        ]
        if len(fitting) != 1:
            raise MechanismError("not-a-length", place)
        if fitting[0] in lengths:
            raise MechanismError("same-name-twice", place)
        if not 0 < length <= MAX_COORDINATE:
            raise MechanismError("bad-length", place, limit=MAX_COORDINATE)
        lengths[fitting[0]] = length
    return lengths


def linkage_to_json(linkage: Linkage) -> dict[str, Any]:
    """A file with exact points."""
    data: dict[str, Any] = {
        "kind": "linkage",
        "frame": linkage.frame,
        "driver": linkage.driver,
        "speed": _short(linkage.speed),
        "points": {name: _xy(at) for name, at in linkage.points.items()},
        "links": {name: list(points) for name, points in linkage.links.items()},
    }
    optional = {
        "slides": [{"link": s.link, "on": s.on, "angle": _short(s.angle)} for s in linkage.slides],
        "acceleration": _short(linkage.acceleration),
        "forces": {name: _xy(force) for name, force in linkage.forces.items()},
    }
    return data | {key: value for key, value in optional.items() if value}


def _short(value: float) -> float:
    return round(value, 8) + 0.0  # Adding zero turns −0.0 into 0.0.


def _xy(vector: complex) -> list[float]:
    return [_short(vector.real), _short(vector.imag)]
