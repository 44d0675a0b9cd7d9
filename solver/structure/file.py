"""The `structure` mechanism file."""

from typing import Annotated, Any

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, Name, validate
from solver.structure.chain import Chain, Pair, PairType, Part, PartShape, in_order, joined_to

MAX_LINKS = 60
MAX_PAIRS = 200
MAX_COORDINATE = 100_000
_ROUND = ("gear", "ring", "roller")
_FEWEST_POINTS = {"bar": 2, "plate": 3, "cam": 3}

_Point = tuple[Exact, Exact]


class _Place(FileModel):
    at: _Point
    angle: Exact | None = None


class _Part(FileModel):
    link: Name
    shape: PartShape
    points: Annotated[list[_Point], Field(min_length=1, max_length=360)]
    radius: Exact | None = None
    angle: Exact | None = None


class _Dimensions(FileModel):
    pairs: Annotated[list[_Place], Field(max_length=MAX_PAIRS)]
    parts: Annotated[list[_Part], Field(max_length=MAX_PAIRS)] = []


class _Chain(MechanismFile):
    frame: Name
    drivers: Annotated[list[Name], Field(max_length=MAX_LINKS)]
    pairs: Annotated[list[tuple[Name, Name, PairType]], Field(min_length=1, max_length=MAX_PAIRS)]
    rollers: Annotated[list[Name], Field(max_length=MAX_LINKS)] = []
    dimensions: _Dimensions | None = None


def read_chain(data: Any) -> Chain:
    file = validate(_Chain, data)
    parts = file.dimensions.parts if file.dimensions else []
    chain = Chain(
        file.frame,
        tuple(file.drivers),
        _pairs(file),
        tuple(file.rollers),
        tuple(_part(part, f"dimensions.parts[{index}]") for index, part in enumerate(parts)),
    )
    if len(chain.moving_links) > MAX_LINKS:
        raise MechanismError("too-many-links", "pairs", limit=MAX_LINKS)
    _check_names(chain)
    if loose := set(chain.moving_links) - joined_to([chain.frame], chain.pairs):
        raise MechanismError("not-connected", "pairs", links=in_order(loose))
    _check_drivers(chain)
    _check_rollers(chain)
    return chain


def _point(point: _Point, place: str) -> complex:
    if max(map(abs, point)) > MAX_COORDINATE:
        raise MechanismError("too-far", place, limit=MAX_COORDINATE)
    return complex(*point)


def _pairs(file: _Chain) -> tuple[Pair, ...]:
    if not file.dimensions:
        return tuple(Pair(*pair) for pair in file.pairs)
    if len(file.dimensions.pairs) != len(file.pairs):
        raise MechanismError("one-place-a-pair", "dimensions.pairs", count=len(file.pairs))
    pairs = []
    for index, (pair, given) in enumerate(zip(file.pairs, file.dimensions.pairs, strict=True)):
        place = f"dimensions.pairs[{index}]"
        if given.angle is None and pair[2] in ("P", "higher"):
            raise MechanismError("missing", f"{place}.angle")
        pairs.append(Pair(*pair, _point(given.at, f"{place}.at"), float(given.angle or 0)))
    return tuple(pairs)


def _part(part: _Part, place: str) -> Part:
    points = tuple(_point(point, f"{place}.points") for point in part.points)
    if len(set(points)) < (fewest := _FEWEST_POINTS.get(part.shape, 1)):
        raise MechanismError("too_short", f"{place}.points", min_length=fewest)
    if part.shape in _ROUND and not 0 < (part.radius or 0) <= MAX_COORDINATE:
        raise MechanismError("bad-radius", f"{place}.radius", limit=MAX_COORDINATE)
    return Part(part.link, part.shape, points, float(part.radius or 0), float(part.angle or 0))


def _check_names(chain: Chain) -> None:
    for index, pair in enumerate(chain.pairs):
        if pair.first == pair.second:
            raise MechanismError("paired-with-itself", f"pairs[{index}]", link=pair.first)
    if not chain.pairs_of(chain.frame):
        raise MechanismError("unknown-link", "frame", link=chain.frame)
    for key, links in (("drivers", chain.drivers), ("rollers", chain.rollers)):
        for index, link in enumerate(links):
            if link not in chain.moving_links:
                code = "frame-cannot-move" if link == chain.frame else "unknown-link"
                raise MechanismError(code, f"{key}[{index}]", link=link)
            if link in links[:index]:
                raise MechanismError("same-name-twice", f"{key}[{index}]")
    for index, part in enumerate(chain.parts):
        if part.link not in (chain.frame, *chain.moving_links):
            raise MechanismError("unknown-link", f"dimensions.parts[{index}].link", link=part.link)


def _check_drivers(chain: Chain) -> None:
    sliding = [pair for pair in chain.pairs if pair.type == "P"]
    for index, driver in enumerate(chain.drivers):
        bases = (chain.frame, *chain.drivers[:index])
        mounts = [p for p in chain.pairs_of(driver) if p.is_lower and p.other(driver) in bases]
        if not mounts:
            raise MechanismError("driver-not-mounted", f"drivers[{index}]", link=driver)
        if mounts[0].type != "P" and mounts[0].other(driver) in joined_to([driver], sliding):
            raise MechanismError("driver-cannot-turn", f"drivers[{index}]", link=driver)


def _check_rollers(chain: Chain) -> None:
    for index, roller in enumerate(chain.rollers):
        lower = [pair for pair in chain.pairs_of(roller) if pair.is_lower]
        if (
            [pair.type for pair in lower] != ["R"]
            or roller in chain.drivers
            or lower[0].other(roller) in chain.rollers
        ):
            raise MechanismError("roller-not-free", f"rollers[{index}]", link=roller)


def chain_to_json(chain: Chain) -> dict[str, Any]:
    data: dict[str, Any] = {
        "kind": "structure",
        "frame": chain.frame,
        "drivers": list(chain.drivers),
        "pairs": [[*pair.links, pair.type] for pair in chain.pairs],
    }
    if chain.rollers:
        data["rollers"] = list(chain.rollers)
    if chain.has_dimensions:
        data["dimensions"] = {
            "pairs": [
                {"at": _xy(pair.at or 0)}
                | ({} if pair.type == "R" else {"angle": _short(pair.angle)})
                for pair in chain.pairs
            ],
            "parts": [
                {"link": part.link, "shape": part.shape, "points": list(map(_xy, part.points))}
                | ({"radius": _short(part.radius)} if part.radius else {})
                | ({"angle": _short(part.angle)} if part.angle else {})
                for part in chain.parts
            ],
        }
    return data


def _short(value: float) -> float:
    return round(value, 4) + 0.0  # Adding zero turns −0.0 into 0.0.


def _xy(point: complex) -> list[float]:
    return [_short(point.real), _short(point.imag)]
