"""A task's quantities, by the names under which formulas use them."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exercises.families.power_flow.notation import NUMERALS, end_name, end_words
from exercises.families.power_flow.order import Visit
from exercises.formula.tree import Formula, Number, Ref, Symbol, total
from exercises.language.i18n import Text
from solver.power.flow import PowerFlow
from solver.power.torques import Torques
from solver.power.train import CARRIER, A, B, CompoundTrain, End

END_TORQUE = "end_torque."


@dataclass(frozen=True)
class Quantities:
    flow: PowerFlow
    visits: list[Visit]
    start_torque: Fraction

    @cached_property
    def train(self) -> CompoundTrain:
        return self.flow.train

    @property
    def start(self) -> End:
        return self.visits[0].entry

    def scaled(self, torques: Torques) -> Torques:
        factor = self.start_torque / torques[self.start]
        return {end: torque * factor for end, torque in torques.items()}

    def name(self, end: End) -> str:
        return end_name(self.train, end)

    def words(self, end: End) -> Text:
        return end_words(self.train, end)

    def symbol(self, base: str, index: int, lead: str = "") -> Symbol:
        """A quantity of one differential. A lone differential needs no numeral."""
        numeral = NUMERALS[index] if len(self.train.differentials) > 1 else ""
        return Symbol(base, ",".join(filter(None, (lead, numeral))))

    def basic_ratio(self, index: int) -> Ref:
        return Ref(f"basic_ratio.{index + 1}")

    def basic_efficiency(self, index: int) -> Ref:
        return Ref(f"basic_efficiency.{index + 1}")

    def relative_power(self, index: int) -> Ref:
        return Ref(f"relative_power.{index + 1}")

    def relative_power_value(self, index: int) -> Fraction:
        """At the task's own speeds and torques."""
        speed, start = self.flow.motion.speeds[self.train.input], self.flow.torques[self.start]
        return self.flow.relative_powers[index] * speed * self.start_torque / start

    def torque(self, end: End) -> Ref:
        return Ref(END_TORQUE + self.name(end))

    def shaft_torque(self, shaft: str) -> Ref:
        ends = self.train.ends[shaft]
        return self.torque(ends[0]) if len(ends) == 1 else Ref(f"shaft_torque.{shaft}")

    def summed(self, shaft: str, torque: Callable[[End], Formula]) -> Formula:
        return total([torque(end) for end in self.train.ends[shaft]])

    def speed(self, shaft: str) -> Formula:
        return Number(0) if shaft in self.train.fixed else Ref(f"speed.{shaft}")

    @property
    def input_power(self) -> Formula:
        return self.shaft_torque(self.train.input) * self.speed(self.train.input)


def torque_from(known: End, wanted: End, torque: Formula, ratio: Formula) -> Formula:
    """One torque from another, by T_a : T_b : T_H = 1 : −ratio : (ratio − 1)."""
    return {
        (A, B): -(ratio * torque),
        (A, CARRIER): (ratio - 1) * torque,
        (B, A): -(torque / ratio),
        (B, CARRIER): (1 - ratio) / ratio * torque,
        (CARRIER, A): torque / (ratio - 1),
        (CARRIER, B): ratio / (1 - ratio) * torque,
    }[known.member, wanted.member]
