"""A stage of a train, and naming its kind."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import NamedTuple

from solver.gears.classics import classic_name
from solver.gears.kinematics import Motion
from solver.gears.train import FRAME, PARALLEL, GearTrain, Mesh


class Kind(StrEnum):
    EXTERNAL_PAIR = "external-pair"
    INTERNAL_PAIR = "internal-pair"
    IDLER_ROW = "idler-row"
    BEVEL = "bevel"
    WORM = "worm"
    CROSSED_HELICAL = "crossed-helical"
    BELT = "belt"
    CROSSED_BELT = "crossed-belt"
    CHAIN = "chain"
    AJ_SINGLE = "planetary-aj-single"
    AJ_DOUBLE = "planetary-aj-double"
    AA = "planetary-aa"
    JJ = "planetary-jj"
    PAIRED_PLANETS = "planetary-paired"
    BEVEL_PLANETARY = "planetary-bevel"
    DIFFERENTIAL = "differential"
    CLOSED_DIFFERENTIAL = "closed-differential"
    BIPLANETARY = "biplanetary"
    COMPOUND = "compound"
    WOLFROM = "wolfrom"
    SUN_AND_PLANET = "sun-and-planet"
    RING_AND_PLANET = "ring-and-planet"
    FERGUSON = "ferguson"
    HUMPAGE = "humpage"
    RAVIGNEAUX = "ravigneaux"


class Passage(NamedTuple):
    """A mesh, taken from one of its wheels to the other."""

    driver: str
    driven: str
    mesh: Mesh


Chain = tuple[Passage, ...]


@dataclass(frozen=True)
class BasicTrain:
    """Two central bodies and a carrier. With the carrier held, `chain` leads from a to b."""

    a: str
    b: str
    carrier: str
    chain: Chain

    def swapped(self) -> "BasicTrain":
        back = tuple(Passage(p.driven, p.driver, p.mesh) for p in reversed(self.chain))
        return BasicTrain(self.b, self.a, self.carrier, back)


@dataclass(frozen=True)
class Stage:
    kind: Kind
    meshes: tuple[Mesh, ...]
    bodies: tuple[str, ...]
    inputs: tuple[str, ...]
    output: str
    ratio: Fraction | None
    """Input speed ÷ output speed. None with several inputs, or where the output stands still."""
    main: bool
    """Whether the stage lies on the way from the train's input to its output."""
    basic: BasicTrain | None = None
    row: Chain = ()
    """The meshes of a stage on fixed axes, from input to output."""

    @property
    def gears(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(gear for mesh in self.meshes for gear in mesh.gears))


def chain_ratio(train: GearTrain, chain: Chain) -> Fraction:
    """The product of ±z_driven/z_driver: minus for an external mesh, plus for an internal one."""
    above: Fraction | int = 1
    below: Fraction | int = 1
    for driver, driven, mesh in chain:
        above *= train.sign(mesh) * train.gears[driven].size * mesh.grip(driven)
        below *= train.gears[driver].size * mesh.grip(driver)
    return Fraction(above, below)


def find_chain(train: GearTrain, meshes: Iterable[Mesh], start: str, end: str) -> Chain | None:
    """The shortest way through `meshes` from one body to another."""
    passages = [Passage(gear, mesh.other(gear), mesh) for mesh in meshes for gear in mesh.gears]
    ways: dict[str, Chain] = {start: ()}
    queue = [start]
    for body in queue:
        for passage in passages:
            reached = train.body_of(passage.driven)
            if train.body_of(passage.driver) == body and reached not in ways:
                ways[reached] = (*ways[body], passage)
                queue.append(reached)
    return ways.get(end)


def named_stage(
    train: GearTrain,
    motion: Motion,
    meshes: tuple[Mesh, ...],
    bodies: tuple[str, ...],
    inputs: tuple[str, ...],
    output: str,
    main: bool,
) -> Stage:
    single = len(inputs) == 1 and motion.speeds[output] != 0
    ratio = motion.speeds[inputs[0]] / motion.speeds[output] if single else None
    carried = [mesh for mesh in meshes if train.holders[mesh] != FRAME]
    if len(meshes) == 1 and not carried:
        row = find_chain(train, meshes, inputs[0], output) or ()
        return Stage(
            _pair_kind(train, meshes[0]), meshes, bodies, inputs, output, ratio, main, row=row
        )
    basic = _basic_train(train, carried)
    if basic and (basic.a == FRAME or (basic.b in inputs[:1] and basic.a != FRAME)):
        basic = basic.swapped()
    kind = _kind(train, meshes, basic, inputs, output)
    basic = None if kind in (Kind.COMPOUND, Kind.BIPLANETARY) else basic
    return Stage(kind, meshes, bodies, inputs, output, ratio, main, basic)


def _pair_kind(train: GearTrain, mesh: Mesh) -> Kind:
    if mesh.type != PARALLEL:
        return Kind(mesh.type)
    return Kind.INTERNAL_PAIR if train.is_internal(mesh) else Kind.EXTERNAL_PAIR


def _basic_train(train: GearTrain, carried: Sequence[Mesh]) -> BasicTrain | None:
    holders = {train.holders[mesh] for mesh in carried}
    if len(holders) != 1:
        return None
    carrier = holders.pop()
    ends = [
        train.body_of(gear)
        for mesh in carried
        for gear in mesh.gears
        if train.carrier_of(train.gears[gear].link) != carrier
    ]
    if len(ends) != 2 or len({*ends, carrier}) != 3:
        return None
    chain = find_chain(train, carried, ends[0], ends[1])
    if chain is None or len(chain) != len(carried):
        return None
    return BasicTrain(ends[0], ends[1], carrier, chain)


def _kind(
    train: GearTrain,
    meshes: Sequence[Mesh],
    basic: BasicTrain | None,
    inputs: Sequence[str],
    output: str,
) -> Kind:
    if basic is None:
        nested = any(train.carrier_of(train.holders[mesh]) != FRAME for mesh in meshes)
        return Kind.BIPLANETARY if nested else Kind(classic_name(train, meshes) or Kind.COMPOUND)
    shafts, ends = {basic.a, basic.b, basic.carrier}, {*inputs, output}
    closing = [mesh for mesh in meshes if train.holders[mesh] == FRAME]
    if closing:
        closed = len(inputs) == 1 and closing_chains(train, basic, closing, inputs[0], output)
        return Kind.CLOSED_DIFFERENTIAL if closed else Kind.COMPOUND
    if len(inputs) == 2:
        return Kind.DIFFERENTIAL if ends == shafts else Kind.COMPOUND
    if ends | {FRAME} != shafts:
        return Kind.COMPOUND
    if any(mesh.flexible for mesh in meshes):
        return Kind.COMPOUND
    if any(mesh.crosses for mesh in meshes):
        return Kind.BEVEL_PLANETARY
    if len(basic.chain) > 2:
        return Kind.PAIRED_PLANETS
    rings = sum(train.is_internal(mesh) for mesh in meshes)
    if rings == 1:
        single = basic.chain[0].driven == basic.chain[1].driver
        return Kind.AJ_SINGLE if single else Kind.AJ_DOUBLE
    return Kind.JJ if rings else Kind.AA


def closing_chains(
    train: GearTrain, basic: BasicTrain, closing: Sequence[Mesh], one_end: str, other_end: str
) -> dict[str, Chain] | None:
    """In a closed differential one shaft is an end of the stage, and ordinary trains tie the
    other two to its other end. These are the two trains, by the shaft that each starts from."""
    shafts = (basic.a, basic.b, basic.carrier)
    for free, tied in ((one_end, other_end), (other_end, one_end)):
        chains = {shaft: find_chain(train, closing, shaft, tied) for shaft in shafts}
        found = {shaft: chain for shaft, chain in chains.items() if chain is not None}
        used = {passage.mesh for chain in found.values() for passage in chain}
        if FRAME not in shafts and set(shafts) - set(found) == {free} and used == set(closing):
            return found
    return None
