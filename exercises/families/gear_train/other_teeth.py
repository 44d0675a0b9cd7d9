"""Other tooth counts for an instructor's train: near its own, and as buildable as they are."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import prod
from random import Random

from exercises.mechanisms.gears.crossed_axes import worm_of
from solver.gears.analysis import Analysis
from solver.gears.buildability import FEWEST_TEETH, check_buildable
from solver.gears.coaxial import unknown_loops
from solver.gears.file import MAX_TEETH
from solver.gears.fit import Terms, kept_sums, least_sums, value_of
from solver.gears.formulas import Polynomial, speed_share
from solver.gears.kinematics import mesh_system
from solver.gears.stages import Stage
from solver.gears.train import Gear, GearTrain
from solver.linear import Echelon

Teeth = dict[str, int]

_SPREADS = (0.25, 0.4)
"""How far a count may move, as a share of itself. The wider is for trains with few choices."""
_LEAST_REACH = 3
_PULLEY_STEPS = (10, 5, 2, 1)
_ENOUGH_FOR_A_STAGE, _ENOUGH_FOR_A_TRAIN = 25, 3000
_SAME_ANSWER = 1.01
_MOST_CHOICES, _MOST_TRIES, _MOST_FAILURES_IN_A_ROW = 400, 6000, 1500
_LARGEST_CHANGE = 2
"""A stage's ratio stays within this factor of the original's."""


@dataclass(frozen=True)
class Part:
    """The counts that a stage can have, with any stages whose teeth are tied to its own."""

    choices: tuple[Teeth, ...]
    """Each gives other ratios. The instructor's own counts come first."""
    chances: tuple[float, ...]
    """Crowded ratios are drawn less often, so that no one answer suits many students."""

    def draw(self, rng: Random) -> Teeth:
        return rng.choices(self.choices, self.chances)[0]


def with_teeth(train: GearTrain, teeth: Mapping[str, int]) -> GearTrain:
    gears = {
        name: _resized(gear, teeth[name]) if name in teeth else gear
        for name, gear in train.gears.items()
    }
    return replace(train, gears=gears)


def _count(gear: Gear) -> int:
    """The teeth, or a pulley's diameter in the steps by which it varies."""
    return gear.teeth or int(gear.size / _step(gear))


def _step(pulley: Gear) -> Fraction:
    """The largest round step in mm that leaves its diameter whole, with room to vary."""
    round_steps = (step for step in _PULLEY_STEPS if pulley.size >= FEWEST_TEETH * step)
    fitting = (Fraction(step) for step in round_steps if pulley.size % step == 0)
    return next(fitting, Fraction(1, pulley.size.denominator))


def _resized(gear: Gear, count: int) -> Gear:
    return (
        replace(gear, diameter=count * _step(gear)) if gear.diameter else replace(gear, teeth=count)
    )


def find_parts(analysis: Analysis) -> list[Part]:
    """The same train always gives the same parts, in whichever process they are found."""
    train = analysis.train
    sums = kept_sums(train) + [{worm_of(train, m): 1} for m in train.meshes if m.type == "worm"]
    sums += [loop.terms(train) for loop in unknown_loops(train).values()]
    searches = [_Search(analysis, stages, sums) for stages in _tied_stages(analysis.stages, sums)]
    wanted = min(_MOST_CHOICES, 2 * _MOST_CHOICES // max(len(searches), 1))
    for spread in _SPREADS:
        is_few = prod(len(search.found) for search in searches) < _ENOUGH_FOR_A_TRAIN
        for search in searches:
            if is_few or sum(search.chances()) < _ENOUGH_FOR_A_STAGE:
                search.run(spread, wanted)
    return [Part(tuple(search.found.values()), search.chances()) for search in searches]


def _tied_stages(stages: Sequence[Stage], sums: Sequence[Terms]) -> list[tuple[Stage, ...]]:
    groups: list[set[str]] = []
    for gears in [*(set(stage.gears) for stage in stages), *map(set, sums)]:
        tied = [group for group in groups if group & gears]
        groups = [group for group in groups if group not in tied] + [gears.union(*tied)]
    found = [tuple(stage for stage in stages if stage.gears[0] in group) for group in groups]
    return sorted(filter(None, found), key=lambda tied: stages.index(tied[0]))


class _Search:
    def __init__(self, analysis: Analysis, stages: tuple[Stage, ...], sums: list[Terms]) -> None:
        self.stages, self.rng = stages, Random(0)
        meshes = tuple(mesh for stage in stages for mesh in stage.meshes)
        self.train = train = replace(analysis.train, meshes=meshes)
        self.own = {gear: _count(train.gears[gear]) for stage in stages for gear in stage.gears}
        self.shares = [speed_share(train, s, s.output, s.inputs[0]) for s in stages]
        self.steps = {g: _step(train.gears[g]) for g in self.own if train.gears[g].diameter}
        self.ratios = self._ratios(self.own)
        self.rank = mesh_system(train, meshes).rank
        self.broken = self._broken(train)
        self.least = [(t, min(least, value_of(t, train))) for t, least in least_sums(train)]
        self.moves = dict(_free_moves(self.own, sums + self._twins()))
        self.found = {self.ratios: self.own}

    def _twins(self) -> list[Terms]:
        """Where meshes repeat one another, equal wheels stay equal, or the train would lock."""
        if self.rank == len(self.train.meshes):
            return []
        first = {teeth: gear for gear, teeth in self.own.items()}
        return [{gear: 1, first[z]: -1} for gear, z in self.own.items() if first[z] != gear]

    def run(self, spread: float, wanted: int) -> None:
        ranges = {gear: _near(teeth, spread) for gear, teeth in self.own.items()}
        tried, failures = set(), 0
        if len(self.found) >= wanted:
            self.found = {self.ratios: self.own}
        for _ in range(_MOST_TRIES):
            if len(self.found) >= wanted or failures > _MOST_FAILURES_IN_A_ROW:
                return
            failures += 1
            drawn = tuple(self.rng.choice(ranges[gear]) for gear in self.moves)
            if drawn in tried:
                continue
            tried.add(drawn)
            teeth = self._completed(drawn)
            if teeth and all(teeth[gear] in ranges[gear] for gear in teeth):
                ratios = self._ratios(teeth)
                if ratios not in self.found and self._are_alike(ratios) and self._fits(teeth):
                    self.found[ratios], failures = teeth, 0

    def chances(self) -> tuple[float, ...]:
        """One over the number of choices that have about the same ratio, for each choice."""
        crowds = [0] * len(self.found)
        for ratios in zip(*self.found, strict=True):
            sizes = sorted(map(abs, ratios))
            for index, size in enumerate(map(abs, ratios)):
                above = bisect_right(sizes, size * _SAME_ANSWER)
                crowds[index] += above - bisect_left(sizes, size / _SAME_ANSWER)
        return tuple(len(self.stages) / crowd for crowd in crowds)

    def _completed(self, drawn: Sequence[int]) -> Teeth | None:
        """Every count, from those of the free gears. None where one would not be whole."""
        teeth: dict[str, int | Fraction] = dict(self.own)
        for (free, move), count in zip(self.moves.items(), drawn, strict=True):
            for gear, factor in move.items():
                teeth[gear] += factor * (count - self.own[free])
        if any(count.denominator != 1 for count in teeth.values()):
            return None
        return {gear: int(count) for gear, count in teeth.items()}

    def _ratios(self, teeth: Teeth) -> tuple[float, ...]:
        sizes = teeth | {gear: float(teeth[gear] * step) for gear, step in self.steps.items()}

        def value(polynomial: Polynomial) -> float:
            return sum(c * prod(sizes[gear] for gear in term) for term, c in polynomial.items())

        pairs = [(value(share.above), value(share.below)) for share in self.shares]
        return tuple(above / below if below else 0 for above, below in pairs)

    def _are_alike(self, ratios: Sequence[float]) -> bool:
        """Each stage keeps its direction and its rough size, and a reducer stays a reducer."""
        for new, own in zip(ratios, self.ratios, strict=True):
            if new == own:
                continue
            if not (own and 1 / _LARGEST_CHANGE <= new / own <= _LARGEST_CHANGE):
                return False
            if abs(own) != 1 and (abs(new) - 1) * (abs(own) - 1) <= 0:
                return False
        return True

    def _broken(self, train: GearTrain) -> set[tuple[str, frozenset[str]]]:
        conditions = check_buildable(train, self.stages)
        return {(c.code, frozenset(c.gears)) for c in conditions if not c.met}

    def _fits(self, teeth: Teeth) -> bool:
        train = with_teeth(self.train, teeth)
        return (
            all(value_of(terms, train) >= least for terms, least in self.least)
            and self._broken(train) <= self.broken
            and (
                self.rank == len(train.meshes) or mesh_system(train, train.meshes).rank == self.rank
            )
        )


def _near(teeth: int, spread: float) -> range:
    reach = max(_LEAST_REACH, int(spread * teeth))
    return range(
        max(teeth - reach, min(teeth, FEWEST_TEETH)), min(teeth + reach, max(teeth, MAX_TEETH)) + 1
    )


def _free_moves(
    own: Teeth, sums: Sequence[Terms]
) -> Iterator[tuple[str, dict[str, int | Fraction]]]:
    """Each gear that is free to change, with what one more tooth on it adds to every gear."""

    def unchanged() -> Echelon:
        system = Echelon()
        for terms in sums:
            system.add({gear: factor for gear, factor in terms.items() if gear in own})
        return system

    system = unchanged()
    free = [gear for gear in sorted(own, key=own.__getitem__) if system.add({gear: 1})]
    for moved in free:
        system = unchanged()
        for gear in free:
            system.assign(gear, int(gear == moved))
        move = {gear: change for gear in own if (change := system.value(gear))}
        # Whole numbers are much quicker than fractions.
        yield moved, {g: int(c) if c.denominator == 1 else c for g, c in move.items()}
