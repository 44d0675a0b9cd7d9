"""The `compound-planetary` mechanism file."""

from fractions import Fraction
from typing import Annotated, Any

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, Name, Whole, exact_json, validate
from solver.gears.file import MAX_TEETH
from solver.gears.load import LoadEntry, read_load, write_load
from solver.power.train import CompoundTrain, Differential
from solver.power.wheels import Make, Wheels

MAX_DIFFERENTIALS = 24


class _Wheels(FileModel):
    make: Make
    teeth: Annotated[
        list[Annotated[Whole, Field(ge=1, le=MAX_TEETH)]], Field(min_length=3, max_length=4)
    ]


class _Differential(FileModel):
    a: Name
    b: Name
    carrier: Name
    basic_ratio: Exact | None = None
    basic_efficiency: Exact
    wheels: _Wheels | None = None


class _Train(MechanismFile):
    differentials: Annotated[list[_Differential], Field(min_length=1, max_length=MAX_DIFFERENTIALS)]
    fixed: Annotated[list[Name], Field(max_length=3 * MAX_DIFFERENTIALS)] = []
    input: Name
    output: Name
    speeds: dict[Name, Exact] = {}
    load: LoadEntry | None = None


def read_compound(data: Any) -> CompoundTrain:
    file = validate(_Train, data)
    train = CompoundTrain(
        tuple(_differential(d, f"differentials[{n}]") for n, d in enumerate(file.differentials)),
        tuple(dict.fromkeys(file.fixed)),
        file.input,
        file.output,
        file.speeds,
        read_load(file.load) if file.load else None,
    )
    named = {
        "input": [file.input],
        "output": [file.output],
        "fixed": file.fixed,
        "speeds": list(file.speeds),
    }
    for place, shafts in named.items():
        for shaft in shafts:
            if shaft not in train.ends:
                raise MechanismError("unknown-shaft", place, shaft=shaft, known=tuple(train.ends))
    if file.input == file.output:
        raise MechanismError("input-is-output", "output")
    return train


def _differential(entry: _Differential, place: str) -> Differential:
    wheels = Wheels(entry.wheels.make, tuple(entry.wheels.teeth)) if entry.wheels else None
    if wheels and (min(wheels.distances) < 1 or (len(wheels.teeth) < 4 and wheels.make != "AJ")):
        raise MechanismError("impossible-wheels", f"{place}.wheels")
    ratio = wheels.basic_ratio if wheels else entry.basic_ratio
    if not ratio:
        raise MechanismError("missing" if ratio is None else "zero-ratio", f"{place}.basic_ratio")
    if entry.basic_ratio not in (None, ratio):
        raise MechanismError("ratio-against-teeth", f"{place}.basic_ratio", ratio=str(ratio))
    check_efficiency(entry.basic_efficiency, f"{place}.basic_efficiency")
    return Differential(entry.a, entry.b, entry.carrier, ratio, entry.basic_efficiency, wheels)


def check_efficiency(efficiency: Fraction, place: str) -> None:
    if not 0 < efficiency <= 1:
        raise MechanismError("bad-efficiency", place)


def write_compound(train: CompoundTrain) -> dict[str, Any]:
    speeds = {shaft: exact_json(speed) for shaft, speed in train.speeds.items()}
    return (
        {
            "kind": "compound-planetary",
            "differentials": [write_differential(d) for d in train.differentials],
            "fixed": list(train.fixed),
            "input": train.input,
            "output": train.output,
        }
        | ({"speeds": speeds} if speeds else {})
        | ({"load": write_load(train.load)} if train.load else {})
    )


def write_differential(differential: Differential) -> dict[str, Any]:
    wheels, efficiency = differential.wheels, differential.basic_efficiency
    is_decimal = Fraction(repr(float(efficiency))) == efficiency
    return {
        "a": differential.a,
        "b": differential.b,
        "carrier": differential.carrier,
        "basic_ratio": str(differential.basic_ratio),
        "basic_efficiency": float(efficiency) if is_decimal else str(efficiency),
    } | ({"wheels": {"make": wheels.make, "teeth": list(wheels.teeth)}} if wheels else {})
