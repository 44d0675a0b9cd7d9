"""What a planetary must do, the conditions on its tooth counts, and the `planetary-design` file."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Any, Literal

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, MechanismFile, Name, Whole, exact_json, validate
from solver.gears.buildability import (
    FEWEST_TEETH,
    LARGEST_PAIR_RATIO,
    RING_MARGIN,
    assembles,
    neighbours_clear,
)
from solver.power.wheels import Make, Wheels, wheel_names

CARRIER = "H"
CONDITIONS = ("ratio", "coaxial", "size", "neighbours", "assembly", "teeth", "ring_tips")
WIDEST_TOLERANCE = Fraction(1, 5)

Scheme = Literal["AJ", "AJ-double", "AA", "JJ"]
_MAKES: dict[Scheme, Make] = {"AJ": "AJ", "AJ-double": "AJ", "AA": "AA", "JJ": "JJ"}


@dataclass(frozen=True)
class Brief:
    """One of `input` and `output` is the carrier, and the other is wheel 1 or wheel 3."""

    scheme: Scheme
    ratio: Fraction
    planets: int
    input: str = "1"
    output: str = CARRIER
    tolerance: Fraction = Fraction(1, 100)
    fewest_teeth: int = FEWEST_TEETH
    largest_size: int | None = None
    """The greatest diameter allowed, in modules."""
    conditions: tuple[str, ...] = CONDITIONS
    """Those that a design must meet. An issued task keeps the ones that it printed."""

    @property
    def make(self) -> Make:
        return _MAKES[self.scheme]

    @property
    def wheel_names(self) -> tuple[str, ...]:
        return wheel_names(self.scheme != "AJ")

    @property
    def fixed(self) -> str:
        return "3" if "1" in (self.input, self.output) else "1"

    def ratio_of(self, wheels: Wheels) -> Fraction | None:
        """i_1H = 1 − i0, or i_3H = 1 − 1/i0. None where the wheels make no train that moves."""
        if min(wheels.distances) < 1 or wheels.basic_ratio == 1:
            return None
        to_carrier = 1 - self.held_ratio(wheels)
        return to_carrier if self.output == CARRIER else 1 / to_carrier

    def held_ratio(self, wheels: Wheels) -> Fraction:
        """The ratio from the moving central wheel to the fixed one, with the carrier held."""
        return wheels.basic_ratio if self.fixed == "3" else 1 / wheels.basic_ratio

    def accepts(self, ratio: Fraction) -> bool:
        return abs(ratio / self.ratio - 1) <= self.tolerance

    def is_met_by(self, wheels: Wheels) -> bool:
        return all(self.meets(condition, wheels) for condition in self.conditions)

    def meets(self, condition: str, wheels: Wheels) -> bool:
        match condition:
            case "ratio":
                ratio = self.ratio_of(wheels)
                return ratio is not None and self.accepts(ratio)
            case "coaxial":
                return wheels.distances[0] == wheels.distances[1]
            case "size":
                return self.largest_size is None or wheels.size <= self.largest_size
            case "ring_tips":
                return not wheels.cutting_rings()
            case "neighbours":
                return neighbours_clear(wheels.distances[0], max(wheels.teeth[1:-1]), self.planets)
            case "assembly":
                return assembles(wheels.in_meshes, self.make == "AJ", self.planets)
        return not self.tooth_faults(wheels)

    def tooth_faults(self, wheels: Wheels) -> list[tuple[str, tuple[str, ...]]]:
        """Each broken limit on the counts, with the wheels that break it."""
        names, teeth = self.wheel_names, dict(zip(self.wheel_names, wheels.teeth, strict=True))
        few = tuple(name for name in names if teeth[name] < self.fewest_teeth)
        faults = [("fewest-teeth", few)] if few else []
        pairs = names[:2], names[-2:]
        for pair, mesh, distance in zip(pairs, self.make, wheels.distances, strict=True):
            small, large = sorted(teeth[name] for name in pair)
            if mesh == "J" and distance < RING_MARGIN:
                faults.append(("ring-margin", pair))
            if large > LARGEST_PAIR_RATIO * small:
                faults.append(("pair-ratio", pair))
        return faults


class _Brief(MechanismFile):
    scheme: Scheme
    ratio: Exact
    planets: Annotated[Whole, Field(ge=1, le=12)]
    input: Name = "1"
    output: Name = CARRIER
    tolerance: Exact = Fraction(1, 100)
    fewest_teeth: Annotated[Whole, Field(ge=8, le=100)] = FEWEST_TEETH
    largest_size: Annotated[Whole, Field(ge=24, le=1000)] | None = None


def read_brief(data: Any) -> Brief:
    file = validate(_Brief, data)
    if not file.ratio:
        raise MechanismError("zero-ratio", "ratio")
    if {file.input, file.output} not in ({"1", CARRIER}, {"3", CARRIER}):
        raise MechanismError("bad-drive", "input")
    if not 0 <= file.tolerance <= WIDEST_TOLERANCE:
        raise MechanismError("bad-tolerance", "tolerance", limit=WIDEST_TOLERANCE)
    return Brief(
        file.scheme,
        file.ratio,
        file.planets,
        file.input,
        file.output,
        file.tolerance,
        file.fewest_teeth,
        file.largest_size,
    )


def write_brief(brief: Brief) -> dict[str, Any]:
    return {
        "kind": "planetary-design",
        "scheme": brief.scheme,
        "ratio": str(brief.ratio),
        "planets": brief.planets,
        "input": brief.input,
        "output": brief.output,
        "tolerance": exact_json(brief.tolerance),
        "fewest_teeth": brief.fewest_teeth,
    } | ({"largest_size": brief.largest_size} if brief.largest_size else {})
