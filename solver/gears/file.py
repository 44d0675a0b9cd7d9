"""The `gear-train` mechanism file."""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, Name, Whole, exact_json, validate
from solver.gears.train import PARALLEL, Gear, GearTrain, Mesh

MAX_GEARS = 100
MAX_MESHES = 100
MAX_TEETH = 100_000
MAX_PLANETS = 100


class _Gear(FileModel):
    link: Name
    teeth: Annotated[Whole, Field(ge=1, le=MAX_TEETH)]
    internal: bool = False


class _Mesh(FileModel):
    gears: Annotated[list[Name], Field(min_length=2, max_length=2)]
    type: Literal["parallel", "bevel", "worm", "crossed-helical"] = "parallel"
    sign: Literal[1, -1] | None = None

    @model_validator(mode="before")
    @classmethod
    def _accept_bare_pair(cls, value: object) -> object:
        if not isinstance(value, list | dict):
            raise PydanticCustomError("list_type", "Input should be a list")
        return {"gears": value} if isinstance(value, list) else value


class _Train(MechanismFile):
    gears: Annotated[dict[Name, _Gear], Field(min_length=2, max_length=MAX_GEARS)]
    meshes: Annotated[list[_Mesh], Field(min_length=1, max_length=MAX_MESHES)]
    input: Name
    output: Name
    carriers: Annotated[dict[Name, Name], Field(max_length=MAX_GEARS)] = {}
    planets: dict[Name, Annotated[Whole, Field(ge=1, le=MAX_PLANETS)]] = {}
    fixed: Annotated[list[Name], Field(max_length=MAX_GEARS)] = []
    joined: Annotated[list[tuple[Name, Name]], Field(max_length=MAX_GEARS)] = []
    speeds: dict[Name, Exact] = {}


def read_train(data: Any) -> GearTrain:
    file = validate(_Train, data)
    if len(file.gears) != len(data["gears"]):
        raise MechanismError("same-name-twice", "gears")
    train = GearTrain(
        gears={name: Gear(g.link, g.teeth, g.internal) for name, g in file.gears.items()},
        meshes=tuple(Mesh(m.gears[0], m.gears[1], m.type, m.sign) for m in file.meshes),
        input=file.input,
        output=file.output,
        carriers=file.carriers,
        planets=file.planets,
        fixed=tuple(file.fixed),
        joined=tuple(file.joined),
        speeds=file.speeds,
    )
    _check_meshes(train)
    _check_links(train)
    return train


def _check_meshes(train: GearTrain) -> None:
    seen: set[frozenset[str]] = set()
    for index, mesh in enumerate(train.meshes):
        place = f"meshes[{index}]"
        for gear in mesh.gears:
            if gear not in train.gears:
                raise MechanismError("unknown-gear", place, gear=gear, known=tuple(train.gears))
        first, second = (train.gears[gear] for gear in mesh.gears)
        if first.link == second.link:
            raise MechanismError("mesh-on-one-link", place, gears=mesh.gears)
        if first.internal and second.internal:
            raise MechanismError("two-rings", place, gears=mesh.gears)
        if frozenset(mesh.gears) in seen:
            raise MechanismError("mesh-twice", place, gears=mesh.gears)
        if mesh.type == PARALLEL and mesh.sign is not None:
            raise MechanismError("needless-sign", place)
        if mesh.type != PARALLEL and mesh.sign is None:
            raise MechanismError("missing", f"{place}.sign")
        seen.add(frozenset(mesh.gears))


def _check_links(train: GearTrain) -> None:
    named = {
        "input": [train.input],
        "output": [train.output],
        "carriers": list(train.carriers),
        "planets": list(train.planets),
        "fixed": list(train.fixed),
        "joined": [link for pair in train.joined for link in pair],
        "speeds": list(train.speeds),
    }
    for place, links in named.items():
        for link in links:
            if link not in train.links:
                raise MechanismError("unknown-link", place, link=link, known=train.links)
    for carrier in train.planets:
        if carrier not in train.carriers.values():
            raise MechanismError("not-a-carrier", "planets", link=carrier)
    for planet in train.carriers:
        link = planet
        for _ in train.carriers:
            link = train.carriers.get(link, "")
            if link == planet:
                raise MechanismError("carries-itself", "carriers", link=planet)


def write_train(train: GearTrain) -> dict[str, Any]:
    optional = {
        "carriers": dict(train.carriers),
        "planets": dict(train.planets),
        "fixed": list(train.fixed),
        "joined": [list(pair) for pair in train.joined],
        "speeds": {link: exact_json(speed) for link, speed in train.speeds.items()},
    }
    return {
        "kind": "gear-train",
        "gears": {
            name: {"link": gear.link, "teeth": gear.teeth}
            | ({"internal": True} if gear.internal else {})
            for name, gear in train.gears.items()
        },
        "meshes": [
            list(mesh.gears)
            if mesh.type == PARALLEL
            else {"gears": list(mesh.gears), "type": mesh.type, "sign": mesh.sign}
            for mesh in train.meshes
        ],
        "input": train.input,
        "output": train.output,
    } | {key: value for key, value in optional.items() if value}
