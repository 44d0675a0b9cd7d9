"""Searches short enough for a calculator: what the sheet says to tabulate, and the key's table."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from exercises.language.i18n import Text
from exercises.tasks.teaching import WorkedTable
from solver.cams.motion import Extreme, Motion, State

_GOOD_ENOUGH = 0.015
"""Of the size that is sought: half of its tolerance."""
_MOST_ROWS, _ROWS_ROUND_THE_PEAK = 16, 7
_BESIDE = 1e-9


class Plan(NamedTuple):
    """The values of k to try, in hundredths: the first and the last of a rise and of a return."""

    rise: tuple[int, int] = (0, 100)
    fall: tuple[int, int] = (0, 100)
    step: int = 10

    def places(self, motion: Motion) -> Iterator[tuple[int, float]]:
        for number, move in enumerate(motion.moves):
            first, last = self.rise if move.sense > 0 else self.fall
            if move.sense:
                yield from ((number, k / 100) for k in range(first, last + 1, self.step))

    def beside(self, k: float) -> list[float]:
        return [near for near in (k - self.step / 200, k + self.step / 200) if 0 < near < 1]

    def words(self) -> Text:
        def span(first: int, last: int) -> Text:
            values = (Fraction(k, 100) for k in (first, first + self.step, last))
            named = dict(zip(("first", "second", "last"), values, strict=True))
            return Text("$k = {first}$, {second}, … {last}").filled(**named)

        if self.rise == self.fall:
            return Text("{values} in each rise or return", values=span(*self.rise))
        return Text(
            "{rise} in a rise and {fall} in a return", rise=span(*self.rise), fall=span(*self.fall)
        )

    @property
    def half_step(self) -> Fraction:
        return Fraction(self.step, 200)


LOWER_HALVES, UPPER_HALVES = Plan((10, 50), (50, 90)), Plan((50, 100), (0, 50))
FIRST_HALVES, MIDDLES = Plan((10, 50), (10, 50)), Plan((20, 80), (20, 80))
FROM_LOWEST = Plan((0, 50), (50, 100))
"""With the lowest position, where uniform velocity is steepest."""
WIDER_PLANS = Plan(), Plan(step=2)
"""For an instructor's cam on which the usual plan would miss."""


class Row(NamedTuple):
    move: int
    k: float
    state: State


@dataclass(frozen=True)
class Search:
    motion: Motion
    value: Callable[[State], float]
    """What is made greatest."""
    peak: Extreme
    usual: Plan
    size: float
    """What a miss in the value is measured against."""
    columns: Mapping[str, Callable[[Row], float]]

    def _row(self, move: int, k: float) -> Row:
        """On the side of a jump that asks more."""
        sides = (self.motion.moves[move].at(min(1, max(0, k + by))) for by in (-_BESIDE, _BESIDE))
        return Row(move, k, max(sides, key=self.value))

    def _value(self, row: Row) -> float:
        return self.value(row.state)

    def _tried(self, plan: Plan) -> list[Row]:
        rows = [self._row(*place) for place in plan.places(self.motion)]
        if plan != self.usual:
            rows += [self._row(n, 0) for n, move in enumerate(self.motion.moves) if not move.sense]
        best = max(rows, key=self._value)
        return rows + [self._row(best.move, k) for k in plan.beside(best.k)]

    @cached_property
    def _shortest(self) -> tuple[Plan, list[Row]]:
        for plan in (self.usual, *WIDER_PLANS):
            rows = self._tried(plan)
            if self.value(self.peak.state) - max(map(self._value, rows)) < _GOOD_ENOUGH * self.size:
                break
        return plan, rows

    @property
    def is_usual(self) -> bool:
        return self._shortest[0] == self.usual

    def method(self, symbol: str) -> Iterator[Text]:
        plan = self._shortest[0]
        yield Text(
            "Tabulate the ${symbol}$ that each position gives, at {places}. Then try {half} to "
            "either side of the $k$ that decides.",
            symbol=symbol,
            places=plan.words(),
            half=plan.half_step,
        )
        if not self.is_usual:
            yield Text("Try each dwell too.")

    def table(self) -> WorkedTable:
        peak = Row(self.peak.move, self.peak.k, self.peak.state)
        rows = [r for r in self._shortest[1] if r.move != peak.move or abs(r.k - peak.k) > 5e-5]
        if len(rows) > _MOST_ROWS:
            rows.sort(key=lambda row: (row.move != peak.move, abs(row.k - peak.k)))
            best_of_move = {row.move: row for row in sorted(rows, key=self._value)}
            rows = list({*rows[:_ROWS_ROUND_THE_PEAK], *best_of_move.values()})
        rows = sorted([*rows, peak], key=lambda row: row[:2])
        return WorkedTable(
            (Text("move"), "k", *self.columns),
            (
                (row.move + 1, *cells(row.k, *(of(row) for of in self.columns.values())))
                for row in rows
            ),
            Text(
                "Halving the step further ends at the marked row, whose values are written with *."
            ),
            rows.index(peak),
        )


def cells(*values: float) -> list[Fraction]:
    """To four figures, without the noise of floating point round zero."""
    return [Fraction(f"{round(float(value), 5):.4g}") for value in values]
