"""The lines on which a table of values passes through zero (marching squares)."""

from collections import defaultdict

import numpy as np

Node = tuple[int, int]
Edge = tuple[Node, Node]


def zero_lines(values: np.ndarray) -> list[list[complex]]:
    """In the table's own indices, as row + column·i. No line enters a cell that has a NaN."""
    corners = np.array([values[:-1, :-1], values[1:, :-1], values[1:, 1:], values[:-1, 1:]])
    crossed = (corners.min(axis=0) < 0) & (corners.max(axis=0) >= 0)
    neighbours: dict[Edge, list[Edge]] = defaultdict(list)
    for i, j in np.argwhere(crossed).tolist():
        a, b, c, d = (i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)
        sides = (a, b), (b, c), (d, c), (a, d)
        edges = [(p, q) for p, q in sides if (values[p] < 0) != (values[q] < 0)]
        for first, second in zip(edges[::2], edges[1::2], strict=True):
            neighbours[first].append(second)
            neighbours[second].append(first)

    def crossing(edge: Edge) -> complex:
        start, end = edge
        share = float(values[start] / (values[start] - values[end]))
        return complex(*start) + share * (complex(*end) - complex(*start))

    lines = []
    # Open lines are followed from an end. What is left after them is closed.
    for start in sorted(neighbours, key=lambda edge: len(neighbours[edge])):
        line = [start]
        while neighbours[line[-1]]:
            line.append(neighbours[line[-1]].pop())
            neighbours[line[-1]].remove(line[-2])
        if len(line) > 1:
            lines.append([crossing(edge) for edge in line])
    return lines
