"""The torques once more, with losses, and the efficiency in each direction."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from exercises.families.power_flow.notation import NUMERALS
from exercises.families.power_flow.order import Visit
from exercises.families.power_flow.steps.basics import sign
from exercises.families.power_flow.steps.quantities import Quantities, torque_from
from exercises.families.power_flow.steps.working import WHY_THE_EXPONENT, exponent_from, proportion
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, product, total
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.tasks import TIGHT, Step, Tolerance
from solver.power.flow import Running
from solver.power.torques import Torques, shaft_torque, solve_torques
from solver.power.train import A, End

# Losses are a few per cent of a torque, so the usual tolerance would hide them.
LOSSES = Tolerance(TIGHT.band, TIGHT.relative, Fraction(1, 1000))
EFFICIENCIES_MULTIPLIED = Slip("efficiencies-multiplied")
_WRONG_EXPONENT = Slip("wrong-exponent")
_EXPONENTS_KEPT = Slip("exponents-kept-in-reverse")


@dataclass(frozen=True)
class _Pass:
    """One pass through the train with losses."""

    known: Quantities
    section: str
    mark: str
    direction: int
    """−1 where the output drives, which turns every relative power round."""
    slip: Slip

    def ratio(self, index: int) -> Ref:
        return Ref(f"{self.section}.ratio.{index + 1}")

    def asked(self, end: End) -> Ref:
        return Ref(f"{self.section}.torque.{self.known.name(end)}")

    def torque(self, end: End) -> Formula:
        """An entry's torque is not asked again: it is given, or it cancels those across a shaft."""
        if end == self.known.start:
            return self.known.torque(end)
        across = next((visit.across for visit in self.known.visits if visit.entry == end), ())
        return -total(list(map(self.torque, across))) if across else self.asked(end)

    def on_shaft(self, shaft: str) -> Formula:
        return self.known.summed(shaft, self.torque)

    def with_losses(self, index: int, turned: int = 1) -> Formula:
        exponent = turned * self.direction * self.known.flow.exponents[index]
        return self.known.basic_ratio(index) * self.known.basic_efficiency(index) ** exponent

    def steps(self, torques: Torques) -> Iterator[Step]:
        yield from map(self._ratio_step, range(len(self.known.visits)))
        for visit in self.known.visits:
            yield from self._torque_steps(visit, self.known.scaled(torques))

    def _ratio_step(self, index: int) -> Step:
        known, differential = self.known, self.known.train.differentials[index]
        exponent = self.direction * known.flow.exponents[index]
        # In edition 1 an input that turns backwards has a negative power, as have all others.
        forwards = 1 if known.flow.motion.speeds[known.train.input] * known.start_torque > 0 else -1
        own_exponent = self.direction * forwards * sign(known.relative_power(index))
        member = known.words(End(index, A))
        if self.direction > 0:
            prompt = Text("Torque ratio of differential {name} with losses", name=NUMERALS[index])
        else:
            prompt = Text("Torque ratio of differential {name} in reverse", name=NUMERALS[index])
        return Step(
            self.ratio(index).name,
            str(differential.basic_ratio * differential.basic_efficiency**exponent),
            prompt,
            self.section,
            symbol=known.symbol("k" + self.mark, index),
            formula=self.with_losses(index).slipping(self.slip, self.with_losses(index, -1)),
            routes=(known.basic_ratio(index) * known.basic_efficiency(index) ** own_exponent,),
            tolerance=LOSSES,
            working=(
                *([] if index else [WHY_THE_EXPONENT[self.direction]]),
                exponent_from(known, index, self.direction * forwards),
                Text("Seen from the carrier, {member} drives: the exponent is +1.", member=member)
                if exponent > 0
                else Text(
                    "Seen from the carrier, {member} is driven: the exponent is −1.", member=member
                ),
            ),
        )

    def _torque_steps(self, visit: Visit, torques: Torques) -> Iterator[Step]:
        known, entry, index = self.known, visit.entry, visit.entry.differential
        # A fixed shaft passes no power, so the efficiency does not need its torque.
        ends = [
            e for e in (visit.second, visit.third) if known.train.shaft(e) not in known.train.fixed
        ]
        in_proportion = proportion(known, index, self.ratio(index), self.mark)
        for end in ends:
            routes = [torque_from(entry, end, self.torque(entry), self.with_losses(index))]
            if end != ends[0]:
                routes.append(-(self.torque(entry) + self.asked(ends[0])))
            yield Step(
                self.asked(end).name,
                str(torques[end]),
                Text("Torque on {member} with losses", member=known.words(end))
                if self.direction > 0
                else Text("Torque on {member} in reverse", member=known.words(end)),
                self.section,
                symbol=Symbol("T" + self.mark, known.name(end)),
                formula=torque_from(entry, end, self.torque(entry), self.ratio(index)),
                routes=tuple(routes),
                tolerance=LOSSES,
                working=in_proportion if end == ends[0] else (),
            )


def _forward(known: Quantities) -> _Pass:
    return _Pass(known, "losses", "′", 1, _WRONG_EXPONENT)


def with_losses_on(known: Quantities, shaft: str) -> Formula:
    """An outer shaft's torque with losses."""
    return _forward(known).on_shaft(shaft)


def efficiency_steps(known: Quantities, running: Running) -> Iterator[Step]:
    train, flow = known.train, known.flow
    forward = _forward(known)
    yield from forward.steps(running.torques)
    taken, given = forward.on_shaft(train.input), forward.on_shaft(train.output)
    if flow.motion.ratio:
        formula = -(given / (taken * Ref("ratio")))
        lossless = known.shaft_torque(train.output) / known.shaft_torque(train.input)
        routes: tuple[Formula, ...] = (given / taken / lossless,)
    else:
        powers: dict[bool, list[Formula]] = {True: [], False: []}
        for shaft in (train.input, *flow.loaded):
            drives = sum(flow.powers[end] for end in train.ends[shaft]) > 0
            powers[drives].append(forward.on_shaft(shaft) * known.speed(shaft))
        formula, routes = -(total(powers[False]) / total(powers[True])), ()
    basic = product([known.basic_efficiency(index) for index in range(len(known.visits))])
    if flow.reverse and flow.reverse.efficiency:
        # With every exponent turned, the same working gives the reverse efficiency's reciprocal.
        turned = round_to_figures(1 / flow.reverse.efficiency, 8)
        formula = formula.slipping(_WRONG_EXPONENT, turned)
    yield Step(
        "efficiency",
        str(running.efficiency),
        Text("Efficiency of the train"),
        "losses",
        symbol=Symbol("η"),
        formula=formula.slipping(EFFICIENCIES_MULTIPLIED, basic),
        routes=routes,
        tolerance=LOSSES if running.efficiency > Fraction(1, 2) else TIGHT,
        working=(Text("Losses change the torques, and leave the speeds as they were."),),
    )


def reverse_steps(known: Quantities) -> Iterator[Step]:
    """None where losses would reverse a torque: turning the exponents is then not enough."""
    train, reverse, ratio = known.train, known.flow.reverse, known.flow.motion.ratio
    if not reverse or not ratio:
        return
    torques = solve_torques(train, reverse.driver, reverse.loaded, reverse.exponents)
    if not torques or not torques[known.start]:
        return
    by_rule = -shaft_torque(train, torques, train.input) * ratio
    if max(by_rule, 0) != reverse.efficiency:
        return
    backward = _Pass(known, "reverse", "″", -1, _EXPONENTS_KEPT)
    yield from backward.steps(torques)
    formula = -(backward.on_shaft(train.input) * Ref("ratio") / backward.on_shaft(train.output))
    yield Step(
        "reverse_efficiency",
        str(reverse.efficiency),
        Text("Efficiency in reverse (0 if the train locks)"),
        "reverse",
        symbol=Symbol("η" + backward.mark),
        formula=formula if reverse.efficiency else call("max", 0, formula),
        routes=(call("max", 0, formula),) if reverse.efficiency else (),
        tolerance=LOSSES if reverse.efficiency > Fraction(1, 2) else TIGHT,
    )
