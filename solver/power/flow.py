"""Where the power goes, and how much of it is lost."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, islice

from solver.gears.kinematics import Motion
from solver.power.loops import Node, strongest_loop
from solver.power.torques import Torques, shaft_torque, solve_torques
from solver.power.train import A, CompoundTrain, End

MOST_PATTERNS_TRIED = 256
Exponents = tuple[int, ...]


@dataclass(frozen=True)
class Running:
    """The train with its losses. Powers are shares of the power at the driving shaft."""

    exponents: Exponents
    torques: Torques
    losses: tuple[Fraction, ...]
    efficiency: Fraction


@dataclass(frozen=True)
class PowerFlow:
    """The train without losses, with a torque of 1 on its driver.

    Powers are shares of the driver's, so the direction in which it turns does not matter.
    """

    train: CompoundTrain
    motion: Motion
    driver: str
    loaded: tuple[str, ...]
    """The other shafts through which power enters or leaves."""
    torques: Torques

    @cached_property
    def _speeds(self) -> dict[str, Fraction]:
        unit = self.motion.speeds[self.driver]
        return {shaft: speed / unit for shaft, speed in self.motion.speeds.items()}

    @cached_property
    def outer_torques(self) -> dict[str, Fraction]:
        outer = (self.driver, *self.loaded, *self.train.fixed)
        return {shaft: shaft_torque(self.train, self.torques, shaft) for shaft in outer}

    @cached_property
    def powers(self) -> dict[End, Fraction]:
        """T·n at each end: positive where power enters the differential."""
        return {end: t * self._speeds[self.train.shaft(end)] for end, t in self.torques.items()}

    @cached_property
    def relative_powers(self) -> tuple[Fraction, ...]:
        """T_a·(n_a − n_H): positive where a drives b in the motion relative to the carrier."""
        return self._relative_powers(self.torques)

    def _relative_powers(self, torques: Torques) -> tuple[Fraction, ...]:
        return tuple(
            torques[End(index, A)] * (self._speeds[d.a] - self._speeds[d.carrier])
            for index, d in enumerate(self.train.differentials)
        )

    @cached_property
    def exponents(self) -> Exponents:
        """x in η0^x. It is 0 in a differential that idles or turns as a block."""
        return _signs(self.relative_powers)

    @cached_property
    def loop(self) -> dict[tuple[Node, Node], Fraction]:
        """The flows round the loop in which the most power circulates; empty if there is none."""
        net: dict[tuple[Node, Node], Fraction] = {}
        for end, power in self.powers.items():
            way = self.train.shaft(end), end.differential
            net[way] = net.get(way, 0) + power
        return strongest_loop(
            {(s, d) if power > 0 else (d, s): abs(power) for (s, d), power in net.items() if power}
        )

    @property
    def circulating_power(self) -> Fraction:
        return min(self.loop.values(), default=Fraction(0))

    @cached_property
    def running(self) -> Running | None:
        """None where the train locks.

        The exponents of the lossless train nearly always hold. But losses can reverse a torque,
        and the same exponent would then have that differential make power. So exponents count
        only if the torques that follow from them bear them out.
        """
        tried: set[Exponents] = set()
        for exponents in islice(_nearest_first(self.exponents), MOST_PATTERNS_TRIED):
            while exponents not in tried and len(tried) < MOST_PATTERNS_TRIED:
                tried.add(exponents)
                if not (torques := solve_torques(self.train, self.driver, self.loaded, exponents)):
                    break
                found = _signs(self._relative_powers(torques))
                if found == exponents and (running := self._running(exponents, torques)):
                    return running
                if found == exponents == self.exponents:
                    return None
                exponents = found
        return None

    def _running(self, exponents: Exponents, torques: Torques) -> Running | None:
        outer = [shaft_torque(self.train, torques, s) * self._speeds[s] for s in self.loaded]
        taken, given = 1 + sum(p for p in outer if p > 0), -sum(p for p in outer if p < 0)
        losses = [Fraction(0)] * len(exponents)
        for end, torque in torques.items():
            losses[end.differential] += torque * self._speeds[self.train.shaft(end)]
        return Running(exponents, torques, tuple(losses), Fraction(given, taken)) if given else None

    @property
    def efficiency(self) -> Fraction:
        return self.running.efficiency if self.running else Fraction(0)

    @cached_property
    def reverse(self) -> "PowerFlow | None":
        """The same train driven from its output, where it has one degree of freedom."""
        if self.motion.mobility > 1:
            return None
        (output,) = self.loaded
        torques = {end: t / self.outer_torques[output] for end, t in self.torques.items()}
        return PowerFlow(self.train, self.motion, output, (self.driver,), torques)


def power_flow(train: CompoundTrain, motion: Motion) -> PowerFlow | None:
    """None where statics leaves the torques open, or where the input can take no power."""
    motors = train.speeds if motion.mobility > 1 else ()
    loaded = tuple(
        shaft
        for shaft in dict.fromkeys([train.output, *motors])
        if shaft != train.input and shaft not in train.fixed
    )
    torques = solve_torques(train, train.input, loaded)
    if not torques or not motion.speeds[train.input]:
        return None
    return PowerFlow(train, motion, train.input, loaded, torques)


def _signs(values: tuple[Fraction, ...]) -> Exponents:
    return tuple((value > 0) - (value < 0) for value in values)


def _nearest_first(exponents: Exponents) -> Iterator[Exponents]:
    for count in range(len(exponents) + 1):
        for flipped in combinations(range(len(exponents)), count):
            yield tuple(-x if index in flipped else x for index, x in enumerate(exponents))
