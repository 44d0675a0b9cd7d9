"""A gear train, and the rigid bodies and axes that follow from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from solver.errors import MechanismError
from solver.gears.load import Load

FRAME = ""
"""The body that every fixed link belongs to. No link can have this name."""

PARALLEL, BELT, CROSSED_BELT, CHAIN = "parallel", "belt", "crossed-belt", "chain"
FLEXIBLE = (BELT, CROSSED_BELT, CHAIN)


@dataclass(frozen=True)
class Gear:
    link: str
    teeth: int
    """Zero on a pulley."""
    internal: bool = False
    module: Fraction | None = None
    diameter: Fraction | None = None
    """A pulley's, in place of teeth."""

    @property
    def size(self) -> int | Fraction:
        """What its ratios go by: its teeth, or a pulley's diameter."""
        return self.diameter or self.teeth

    @property
    def pitch_diameter(self) -> Fraction | None:
        """In mm, where it is known."""
        return self.module * self.teeth if self.module else self.diameter


@dataclass(frozen=True)
class Mesh:
    first: str
    second: str
    type: str = PARALLEL
    sign: int | None = None
    slip: Fraction | int = 0
    """The share of its speed that a belt's driven pulley loses."""
    driver: str = ""
    """The driving pulley of a belt that slips."""

    @property
    def flexible(self) -> bool:
        """Whether it is a belt or a chain, whose wheels stand apart."""
        return self.type in FLEXIBLE

    @property
    def crosses(self) -> bool:
        """Whether its axes are not parallel."""
        return self.type != PARALLEL and self.type not in FLEXIBLE

    def grip(self, gear: str) -> Fraction | int:
        """The share of the wheel's rim speed that the other wheel's rim follows."""
        return 1 - self.slip if gear == self.driver else 1

    @property
    def gears(self) -> tuple[str, str]:
        return self.first, self.second

    def other(self, gear: str) -> str:
        return self.second if gear == self.first else self.first


@dataclass(frozen=True)
class Rack:
    """A train's last member. It does not turn, so it is not among the gears, links and meshes."""

    name: str
    link: str
    pinion: str
    place: int
    """Where its mesh stands in the file's `meshes`."""
    is_output: bool
    """Whether the file names it as the output. The train's `output` is then the pinion's link."""


@dataclass(frozen=True)
class GearTrain:
    gears: Mapping[str, Gear]
    meshes: tuple[Mesh, ...]
    input: str
    output: str
    carriers: Mapping[str, str] = field(default_factory=dict)
    planets: Mapping[str, int] = field(default_factory=dict)
    fixed: tuple[str, ...] = ()
    joined: tuple[tuple[str, str], ...] = ()
    speeds: Mapping[str, Fraction] = field(default_factory=dict)
    unknown: tuple[str, ...] = ()
    """Gears whose teeth a task withholds."""
    load: Load | None = None
    rack: Rack | None = None

    @cached_property
    def links(self) -> tuple[str, ...]:
        named = [gear.link for gear in self.gears.values()]
        return tuple(dict.fromkeys([*named, *self.carriers.values()]))

    @cached_property
    def body(self) -> dict[str, str]:
        """Link → the rigid body it is part of: FRAME, or the link that names a joined group."""
        body = {link: link for link in self.links} | {FRAME: FRAME}
        preferred = [FRAME, self.input, self.output, *self.speeds, *self.links]
        for pair in [*self.joined, *((link, FRAME) for link in self.fixed)]:
            kept, merged = sorted((body[link] for link in pair), key=preferred.index)
            body = {link: kept if name == merged else name for link, name in body.items()}
        return body

    @cached_property
    def moving_bodies(self) -> tuple[str, ...]:
        return tuple(link for link in self.links if self.body[link] == link)

    @cached_property
    def given_speeds(self) -> Mapping[str, Fraction]:
        return self.speeds or {self.input: Fraction(1)}

    def body_of(self, gear: str) -> str:
        return self.body[self.gears[gear].link]

    def gears_on(self, body: str) -> list[str]:
        return [gear for gear in self.gears if self.body_of(gear) == body]

    def carrier_of(self, link: str) -> str:
        """The body that carries the link's axis."""
        return self.body[self.carriers.get(link, FRAME)]

    def planet_count(self, carrier: str) -> int:
        counts = (count for link, count in self.planets.items() if self.body[link] == carrier)
        return max(counts, default=1)

    def is_jammed(self, mesh: Mesh) -> bool:
        """Whether `joined` or `fixed` makes one body of both its wheels."""
        return self.body_of(mesh.first) == self.body_of(mesh.second)

    def is_internal(self, mesh: Mesh) -> bool:
        return self.gears[mesh.first].internal or self.gears[mesh.second].internal

    def sign(self, mesh: Mesh) -> int:
        """+1 where the two wheels turn the same way, seen from the link that holds both axes."""
        return mesh.sign or (1 if mesh.type in (BELT, CHAIN) or self.is_internal(mesh) else -1)

    @cached_property
    def holders(self) -> dict[Mesh, str]:
        """Mesh → the body in which both of its axes stand still."""
        return {mesh: self._holder(index, mesh) for index, mesh in enumerate(self.meshes)}

    def _holder(self, index: int, mesh: Mesh) -> str:
        first, second = self.gears[mesh.first].link, self.gears[mesh.second].link
        if self.carrier_of(first) == self.carrier_of(second):
            return self.carrier_of(first)
        for planet, central in ((first, second), (second, first)):
            if self.carrier_of(planet) != FRAME:
                base = self.carrier_of(self.carriers[planet])
                if base in (self.carrier_of(central), self.body[central]):
                    return self.carrier_of(planet)
        raise MechanismError("no-common-carrier", f"meshes[{index}]", gears=mesh.gears)

    @cached_property
    def crossed_planets(self) -> frozenset[str]:
        """Planets whose axes cross their carrier's. Their speeds count relative to the carrier."""
        carried = [mesh for mesh in self.meshes if self.holders[mesh] != FRAME]
        if not any(mesh.crosses for mesh in carried):
            return frozenset()
        crossed: set[str] = set()
        for holder in {self.holders[mesh] for mesh in carried}:
            pairs = {
                mesh: {self.gears[gear].link for gear in mesh.gears}
                for mesh in carried
                if self.holders[mesh] == holder
            }
            links = set().union(*pairs.values())
            parallel = {link for link in links if self.carrier_of(link) != holder}
            for _ in pairs:
                for mesh, pair in pairs.items():
                    if not mesh.crosses and pair & parallel:
                        parallel |= pair
            for mesh, pair in pairs.items():
                if mesh.crosses and pair <= parallel:
                    raise MechanismError("axes-are-parallel", gears=mesh.gears)
            if any(mesh.crosses for mesh in pairs):
                crossed |= links - parallel
        if carriers := crossed & set(self.carriers.values()):
            raise MechanismError("crossed-carrier", "carriers", link=min(carriers))
        return frozenset(crossed)
