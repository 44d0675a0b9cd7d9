"""The order in which the torque method finds the torques, one from another."""

from collections.abc import Iterator
from typing import NamedTuple

from solver.power.flow import PowerFlow
from solver.power.train import CARRIER, A, B, End


class Visit(NamedTuple):
    """One differential's ends, in the order that their torques are found."""

    entry: End
    second: End
    third: End
    across: tuple[End, ...]
    """The ends whose torques the entry's cancels. The first entry has none: its torque is given."""


def torque_order(flow: PowerFlow) -> list[Visit] | None:
    """None where no starting point avoids simultaneous equations.

    The start is an end whose torque has the sign of the input's, so all signs are the true ones.
    """
    train = flow.train
    starts = [*train.ends[train.input], *flow.torques]
    for start in (end for end in starts if flow.torques[end] > 0):
        visits = [_visit(start, ())]
        while following := next(_onward(flow, visits), None):
            visits.append(following)
        if len(visits) == len(train.differentials):
            return visits
    return None


def _visit(entry: End, across: tuple[End, ...]) -> Visit:
    second, third = {A: (B, CARRIER), B: (A, CARRIER), CARRIER: (A, B)}[entry.member]
    return Visit(entry, End(entry.differential, second), End(entry.differential, third), across)


def _onward(flow: PowerFlow, visits: list[Visit]) -> Iterator[Visit]:
    done = {visit.entry.differential for visit in visits}
    for shaft, ends in flow.train.ends.items():
        unknown = [end for end in ends if end.differential not in done]
        if shaft not in flow.outer_torques and len(unknown) == 1 < len(ends):
            yield _visit(unknown[0], tuple(end for end in ends if end != unknown[0]))
