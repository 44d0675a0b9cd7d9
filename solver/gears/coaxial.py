"""Centre distances that must agree, and the tooth counts that follow from them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations, permutations

from solver.errors import MechanismError
from solver.gears.buildability import distance_sum
from solver.gears.fit import spans, value_of
from solver.gears.train import FRAME, GearTrain, Mesh


@dataclass(frozen=True)
class Loop:
    """The centre distances of the meshes in `parts` add up to that of `whole`."""

    parts: tuple[Mesh, ...]
    whole: Mesh
    certain: bool
    """Whether the layout demands it. If not, only the teeth show that the axes lie so."""

    @property
    def meshes(self) -> tuple[Mesh, ...]:
        return (*self.parts, self.whole)

    def terms(self, train: GearTrain) -> dict[str, int]:
        """Gear → its factor in Σ factor·z = 0."""
        return distance_sum(train, *((1, mesh) for mesh in self.parts), (-1, self.whole))

    def teeth_of(self, train: GearTrain, gear: str) -> Fraction:
        """The count that closes the loop, given those of its other gears."""
        terms = self.terms(train)
        others = sum(f * train.gears[other].teeth for other, f in terms.items() if other != gear)
        return Fraction(-others, terms[gear])

    def closes(self, train: GearTrain) -> bool:
        return value_of(self.terms(train), train) == 0


def possible_loops(train: GearTrain) -> Iterator[Loop]:
    """Meshes between the same two axes, reverted trains, and paired planets on one radius."""
    axes = {mesh: frozenset(span.values()) for mesh, span in spans(train).items()}
    for first, second in combinations(axes, 2):
        common = axes[first] & axes[second]
        on_frame = train.holders[first] == train.holders[second] == FRAME
        # Two wheels that mesh alike with one idler would lie in each other.
        alike = train.is_internal(first) == train.is_internal(second)
        reverts = common and on_frame and not (alike and {*first.gears} & {*second.gears})
        if len(common) == 2 or reverts:
            yield Loop((first,), second, certain=len(common) == 2)
    carried = [mesh for mesh in axes if train.holders[mesh] != FRAME]
    for ring in filter(train.is_internal, carried):
        for first, second in permutations(carried, 2):
            triangle = axes[first] ^ axes[second] == axes[ring]
            planets = [train.carrier_of(train.gears[gear].link) for gear in second.gears]
            if triangle and planets == [train.holders[ring]] * 2:
                yield Loop((first, second), ring, certain=False)


def closed_loops(train: GearTrain) -> list[Loop]:
    """The loops that the train's teeth and modules close."""
    return [loop for loop in possible_loops(train) if loop.closes(train)]


def unknown_loops(train: GearTrain) -> dict[str, Loop]:
    """Each unknown gear → the loop that gives its teeth, in an order in which they can be found."""
    return _in_order(train, closed_loops(train), train.unknown) if train.unknown else {}


def with_unknown_teeth(train: GearTrain) -> GearTrain:
    """Fill in the unknown counts that a file leaves out, and check those that it gives."""
    if not train.unknown:
        return train
    absent = {gear for gear in train.unknown if not train.gears[gear].teeth}
    loops = list(possible_loops(train))
    # Where the count is left out, nothing tells which of several shafts are coaxial.
    guesses = [loop for loop in loops if not loop.certain and absent & loop.terms(train).keys()]
    usable = [loop for loop in loops if loop.certain or guesses == [loop]]
    for gear, loop in _in_order(train, usable, absent).items():
        teeth = loop.teeth_of(train, gear)
        if teeth.denominator != 1 or teeth < 1:
            raise MechanismError("teeth-not-whole", "unknown", gear=gear, teeth=float(teeth))
        train = replace(
            train, gears={**train.gears, gear: replace(train.gears[gear], teeth=int(teeth))}
        )
    for gear in train.unknown:
        around = [loop for loop in loops if gear in loop.terms(train)]
        # Of several shafts that might be coaxial, none has to be.
        for loop in around if len(around) == 1 else (one for one in around if one.certain):
            if not loop.closes(train):
                found, given = float(loop.teeth_of(train, gear)), train.gears[gear].teeth
                raise MechanismError(
                    "teeth-disagree", "unknown", gear=gear, found=found, given=given
                )
    unknown_loops(train)
    return train


def _in_order(train: GearTrain, loops: list[Loop], unknown: Collection[str]) -> dict[str, Loop]:
    found: dict[str, Loop] = {}
    ranked = [(loop, loop.terms(train)) for loop in sorted(loops, key=lambda k: not k.certain)]
    while waiting := [gear for gear in train.gears if gear in unknown and gear not in found]:
        for loop, terms in ranked:
            if len(sought := [gear for gear in waiting if gear in terms]) == 1:
                found[sought[0]] = loop
                break
        else:
            raise MechanismError("teeth-not-determined", "unknown", gears=waiting)
    return found
