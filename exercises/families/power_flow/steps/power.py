"""Relative and circulating power, without losses."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from exercises.families.power_flow.notation import NUMERALS
from exercises.families.power_flow.steps.basics import summing_id
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.families.power_flow.steps.working import flows_of_power, smallest_flow
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, total
from exercises.language.i18n import Text
from exercises.tasks import EXACT, Step
from solver.power.loops import Node, closed_paths
from solver.power.train import CARRIER, A, End

_CIRCULATES = {"no": Text("no"), "yes": Text("yes")}


class _Flow(NamedTuple):
    """The power that passes one way between a shaft and a differential, over the input's."""

    share: Fraction
    formula: Formula


def relative_power_steps(known: Quantities) -> Iterator[Step]:
    train = known.train
    for index, differential in enumerate(train.differentials):
        torque = known.torque(End(index, A))
        own, carrier = known.speed(differential.a), known.speed(differential.carrier)
        formula = torque * (own - carrier)
        if differential.a not in train.fixed and differential.carrier not in train.fixed:
            slip = Slip("absolute-for-relative-power", (known.name(End(index, CARRIER)),))
            formula = formula.slipping(slip, torque * own)
        yield Step(
            known.relative_power(index).name,
            str(known.relative_power_value(index)),
            Text("Relative power at {member}", member=known.words(End(index, A))),
            "power",
            symbol=known.symbol("P", index),
            formula=formula,
        )


def circulation_steps(known: Quantities) -> Iterator[Step]:
    loop, amount = known.flow.loop, _circulating_anywhere(known)
    way_round = " → ".join(_node_name(node) for node in _closed([way[0] for way in loop]))
    yield Step(
        "circulates",
        "yes" if loop else "no",
        Text("Does power circulate in the train?"),
        "power",
        kind="choice",
        choices=_CIRCULATES,
        formula=call("ceil", call("min", amount, 1)) if amount else None,
        routes=tuple(_by_summing_shafts(known)),
        tolerance=EXACT,
        working=(
            *flows_of_power(known),
            Text("The flows of power form a loop: {loop}.", loop=way_round)
            if loop
            else Text("The flows of power form no loop."),
        ),
    )
    formula = None
    if loop:
        least, most = (pick(loop, key=loop.__getitem__) for pick in (min, max))
        formula = call("abs", _inflow(known, _end_between(known, *least)))
        largest = _end_between(known, *most)
        formula = formula.slipping(
            Slip("largest-flow-on-loop", (known.name(largest),)),
            call("abs", _inflow(known, largest)),
        )
        for variant, wrong in enumerate(_from_other_loops(known)):
            formula = formula.slipping(Slip("wrong-loop", variant=variant), wrong)
    yield Step(
        "circulating_power",
        str(known.flow.circulating_power),
        Text("Circulating power as a share of the input power, or 0 if there is none"),
        "power",
        symbol=Symbol("p", "c"),
        formula=formula,
        routes=(amount,) if amount else (),
        signed=False,
        working=(*_why_so_much(known), *smallest_flow(known)),
    )


def _why_so_much(known: Quantities) -> tuple[Text, ...]:
    if _from_other_loops(known):
        return (Text("It is the smallest flow on this loop, and no other loop carries more."),)
    return (Text("It is the smallest flow on the loop."),) if known.flow.loop else ()


def _closed(nodes: list[Node]) -> list[Node]:
    return nodes + nodes[:1]


def _node_name(node: Node) -> str:
    return NUMERALS[node] if isinstance(node, int) else node


def _end_between(known: Quantities, first: Node, second: Node) -> End:
    index, shaft = (first, second) if isinstance(first, int) else (second, first)
    return next(end for end in known.train.ends[str(shaft)] if end.differential == index)


def _inflow(known: Quantities, end: End) -> Formula:
    return known.torque(end) * known.speed(known.train.shaft(end)) / known.input_power


def _from_other_loops(known: Quantities) -> list[Formula]:
    """With several loops: the sum of their circulating powers, and each weaker loop's."""
    weakest_flows = [min(loop, key=lambda flow: flow.share) for loop in _ways_round(known)]
    loops = [flow for flow in weakest_flows if flow.share > 0]
    weaker = [flow.formula for flow in loops if flow.share < known.flow.circulating_power]
    return [total([flow.formula for flow in loops]), *weaker] if len(loops) > 1 else []


def _circulating_anywhere(known: Quantities) -> Formula | None:
    """Holds for any torques and speeds, so a student's own may show a loop that the key lacks."""
    least = [call("min", *(flow.formula for flow in loop)) for loop in _ways_round(known)]
    return call("max", 0, *least) if least else None


def _ways_round(known: Quantities) -> list[list[_Flow]]:
    """The flows along each closed path through the moving shafts, in each direction."""
    train = known.train
    moving = {shaft: ends for shaft, ends in train.ends.items() if shaft not in train.fixed}
    neighbours: dict[Node, list[Node]] = {}
    for shaft, ends in moving.items():
        for end in ends:
            neighbours.setdefault(shaft, []).append(end.differential)
            neighbours.setdefault(end.differential, []).append(shaft)

    def flow(source: Node, target: Node) -> _Flow:
        end = _end_between(known, source, target)
        share, inflow = known.flow.powers[end], _inflow(known, end)
        return _Flow(share, inflow) if isinstance(target, int) else _Flow(-share, -inflow)

    return [[flow(*way) for way in pairwise(path)] for path in closed_paths(neighbours)]


def _by_summing_shafts(known: Quantities) -> Iterator[Formula]:
    """Of two closed differentials: power circulates unless just one coupled end sums."""
    train = known.train
    singles = [ends[0] for ends in train.ends.values() if len(ends) == 1]
    is_closed = len(train.differentials) == len(singles) == 2 and all(
        len(train.ends[shaft]) == 1 for shaft in train.fixed
    )
    if is_closed and known.flow.motion.mobility == 1:
        first, second = (
            call("min", 1, call("abs", Ref(summing_id(end.differential)) - end.member))
            for end in singles
        )
        yield call("abs", first + second - 1)
