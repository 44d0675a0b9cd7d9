"""Loops in the graph of shafts and differentials."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

Node = str | int
"""A shaft's name, or a differential's place in the list."""


def strongest_loop(
    flows: Mapping[tuple[Node, Node], Fraction],
) -> dict[tuple[Node, Node], Fraction]:
    """The directed loop whose smallest flow is the largest.

    With flows added from the largest down, it is the first loop to close.
    """
    onward: dict[Node, list[Node]] = {}
    for source, target in sorted(flows, key=flows.__getitem__, reverse=True):
        if path := _path(onward, target, source):
            return {way: flows[way] for way in pairwise([source, *path])}
        onward.setdefault(source, []).append(target)
    return {}


def _path(onward: Mapping[Node, Sequence[Node]], start: Node, goal: Node) -> list[Node]:
    paths, waiting = {start: [start]}, [start]
    for node in waiting:
        for following in onward.get(node, ()):
            if following not in paths:
                paths[following] = [*paths[node], following]
                waiting.append(following)
    return paths.get(goal, [])


def closed_paths(neighbours: Mapping[Node, Sequence[Node]]) -> Iterator[list[Node]]:
    """Every way round a small undirected graph, once in each direction."""
    order = list(neighbours)

    def extend(path: list[Node]) -> Iterator[list[Node]]:
        for node in neighbours[path[-1]]:
            if node == path[0] and len(path) > 2:
                yield [*path, node]
            elif node not in path and order.index(node) > order.index(path[0]):
                yield from extend([*path, node])

    for start in order:
        yield from extend([start])
