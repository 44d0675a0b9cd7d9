"""The `gear-train` mechanism file."""

from dataclasses import replace
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator
from pydantic_core import PydanticCustomError

from solver.errors import MechanismError
from solver.files import (
    Exact,
    FileModel,
    MechanismFile,
    Name,
    Whole,
    decimal_json,
    exact_json,
    validate,
)
from solver.gears.coaxial import with_unknown_teeth
from solver.gears.load import LoadEntry, read_load, write_load
from solver.gears.train import BELT, CROSSED_BELT, PARALLEL, Gear, GearTrain, Mesh
from solver.gears.wheels import (
    check_meshes,
    meshing_gears,
    with_driving_pulleys,
    with_modules,
    with_rack_apart,
)

MAX_GEARS = 100
MAX_MESHES = 100
MAX_TEETH = 100_000
MAX_PLANETS = 100

_Size = Annotated[Exact, Field(gt=0)]


class _Gear(FileModel):
    link: Name
    teeth: Annotated[Whole, Field(ge=1, le=MAX_TEETH)] | None = None
    internal: bool = False
    module: _Size | None = None
    diameter: _Size | None = None
    rack: bool = False


class _Load(LoadEntry):
    efficiency: Annotated[Exact, Field(gt=0, le=1)] | None = None


class _Mesh(FileModel):
    gears: Annotated[list[Name], Field(min_length=2, max_length=2)]
    type: Literal[
        "parallel", "bevel", "worm", "crossed-helical", "belt", "crossed-belt", "chain"
    ] = "parallel"
    sign: Literal[1, -1] | None = None
    slip: Annotated[Exact, Field(ge=0, lt=1)] = Fraction(0)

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
    module: _Size | None = None
    unknown: Annotated[list[Name], Field(max_length=MAX_GEARS)] = []
    load: _Load | None = None


def read_train(data: Any) -> GearTrain:
    file = validate(_Train, data)
    if len(file.gears) != len(data["gears"]):
        raise MechanismError("same-name-twice", "gears")
    _check_sizes(file)
    train = GearTrain(
        gears={
            name: Gear(g.link, g.teeth or 0, g.internal, g.module, g.diameter)
            for name, g in file.gears.items()
        },
        meshes=tuple(
            Mesh(m.gears[0], m.gears[1], m.type, m.sign, m.slip or 0) for m in file.meshes
        ),
        input=file.input,
        output=file.output,
        carriers=file.carriers,
        planets=file.planets,
        fixed=tuple(file.fixed),
        joined=tuple(file.joined),
        speeds=file.speeds,
        unknown=tuple(dict.fromkeys(file.unknown)),
        load=read_load(file.load) if file.load else None,
    )
    check_meshes(train)
    _check_links(train)
    train = with_modules(train, file.module)
    for name in (name for name, gear in file.gears.items() if gear.rack):
        train = with_rack_apart(train, name)
    return with_driving_pulleys(with_unknown_teeth(train))


def _check_sizes(file: _Train) -> None:
    if len(racks := [name for name, gear in file.gears.items() if gear.rack]) > 1:
        raise MechanismError("rack-not-last", f"gears.{racks[1]}", gear=racks[1])
    for name in file.unknown:
        if name not in file.gears:
            raise MechanismError("unknown-gear", "unknown", gear=name, known=tuple(file.gears))
        if file.gears[name].diameter or file.gears[name].rack:
            raise MechanismError("teeth-not-determined", "unknown", gears=[name])
    for name, gear in file.gears.items():
        if gear.diameter and (gear.teeth or gear.module or gear.rack):
            raise MechanismError("pulley-with-teeth", f"gears.{name}")
        if not (gear.teeth or gear.diameter or gear.rack or name in file.unknown):
            belted = any(name in m.gears and m.type in (BELT, CROSSED_BELT) for m in file.meshes)
            raise MechanismError("missing", f"gears.{name}.{'diameter' if belted else 'teeth'}")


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
    meshing = meshing_gears(train)
    modules = {train.gears[gear].module for gear in meshing}
    common = modules.pop() if len(modules) == 1 else None
    gears = {
        name: _gear_json(replace(gear, module=None) if common and name in meshing else gear)
        for name, gear in train.gears.items()
    }
    meshes, output = list(map(_mesh_json, train.meshes)), train.output
    if rack := train.rack:
        gears[rack.name] = {"link": rack.link, "rack": True}
        meshes.insert(rack.place, [rack.pinion, rack.name])
        output = rack.link if rack.is_output else output
    optional = {
        "carriers": dict(train.carriers),
        "planets": dict(train.planets),
        "fixed": list(train.fixed),
        "joined": [list(pair) for pair in train.joined],
        "speeds": {link: exact_json(speed) for link, speed in train.speeds.items()},
        "module": common and decimal_json(common),
        "unknown": list(train.unknown),
        "load": train.load and write_load(train.load),
    }
    required = {"gears": gears, "meshes": meshes, "input": train.input, "output": output}
    return {"kind": "gear-train"} | required | _given(optional)


def _gear_json(gear: Gear) -> dict[str, Any]:
    given = _given({"module": gear.module, "diameter": gear.diameter})
    sizes = {key: decimal_json(size) for key, size in given.items()}
    return _given({"link": gear.link, "teeth": gear.teeth, "internal": gear.internal} | sizes)


def _mesh_json(mesh: Mesh) -> list[str] | dict[str, Any]:
    if mesh.type == PARALLEL:
        return list(mesh.gears)
    gears, slip = list(mesh.gears), decimal_json(Fraction(mesh.slip))
    return _given({"gears": gears, "type": mesh.type, "sign": mesh.sign, "slip": slip})


def _given(entries: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in entries.items() if value}
