"""Every way to couple two differentials, enumerated.

The members are those of a train with i0 < 0: sun a, ring b, and the carrier H, which sums.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement, permutations

from solver.power.train import CompoundTrain, Differential

INPUT, OUTPUT, FIXED, INNER = "A", "B", "C", "D"
LETTERS = "abH"
PLACES = ("single", "outer", "inner")

Coupling = tuple[str, str, str]
"""The shafts of a, b and H."""


@dataclass(frozen=True)
class Scheme:
    """Two differentials with two coupled shafts, one outer and one inner."""

    first: str
    """The members on the single shaft, the outer coupled shaft and the inner one, such as `aHb`."""
    second: str

    @property
    def name(self) -> str:
        return f"{self.first}-{self.second}"

    @property
    def group(self) -> tuple[str, ...]:
        """Where the two summing shafts are."""
        return tuple(PLACES[at] for at in sorted((self.first.index("H"), self.second.index("H"))))

    @property
    def circulates(self) -> bool:
        """With a single shaft fixed, power circulates unless just one coupled end sums."""
        return self.group.count("single") != 1

    def couplings(self, single_first: str, outer: str, single_second: str) -> list[Coupling]:
        """The two differentials, with these names on the three outer shafts."""
        return [
            _coupling(self.first, (single_first, outer, INNER)),
            _coupling(self.second, (single_second, outer, INNER)),
        ]

    def drives(self) -> Iterator[list[Coupling]]:
        """Each way to choose the input, the output and the fixed shaft."""
        for shafts in permutations((INPUT, OUTPUT, FIXED)):
            if self.first != self.second or shafts[0] < shafts[2]:
                yield self.couplings(*shafts)


@dataclass(frozen=True)
class OpenScheme:
    """Two differentials with one coupled shaft, which joins these two members."""

    first: str
    second: str

    @property
    def name(self) -> str:
        return f"{self.first}-{self.second}"

    @property
    def group(self) -> int:
        """How many of the coupled ends are summing shafts."""
        return (self.first + self.second).count("H")

    def couplings(self, singles: Sequence[str]) -> list[Coupling]:
        """The two differentials, with these names on the four single shafts."""
        return [
            _coupling(LETTERS.replace(member, "") + member, (*shafts, INNER))
            for member, shafts in ((self.first, singles[:2]), (self.second, singles[2:]))
        ]


def _coupling(members: str, shafts: Sequence[str]) -> Coupling:
    a, b, carrier = (shafts[members.index(letter)] for letter in LETTERS)
    return a, b, carrier


def two_coupling_schemes() -> list[Scheme]:
    orders = ["".join(order) for order in permutations(LETTERS)]
    schemes = (Scheme(*pair) for pair in combinations_with_replacement(orders, 2))
    return sorted(schemes, key=lambda scheme: list(map(PLACES.index, scheme.group)))


def one_coupling_schemes() -> list[OpenScheme]:
    schemes = (OpenScheme(*pair) for pair in combinations_with_replacement(LETTERS, 2))
    return sorted(schemes, key=lambda scheme: scheme.group)


def coupled_train(
    couplings: Sequence[Coupling], basic_ratios: Sequence[Fraction], basic_efficiency: Fraction
) -> CompoundTrain:
    pairs = zip(couplings, basic_ratios, strict=True)
    differentials = tuple(Differential(*shafts, ratio, basic_efficiency) for shafts, ratio in pairs)
    return CompoundTrain(differentials, (FIXED,), INPUT, OUTPUT)
