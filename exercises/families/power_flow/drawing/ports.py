"""Which way each line leaves its circle, so that no two shafts cross.

The circles stand in a row. An inner shaft between neighbours runs straight, and any other shaft
with several ends runs above or below the row. Each fixed end is tied to the frame on its own.
"""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from typing import NamedTuple

from exercises.figures.shapes import DOWN, LEFT, RIGHT, UP, Point
from solver.power.train import CompoundTrain, End


class Ports(NamedTuple):
    places: dict[int, int]
    """Differential → its place in the row."""
    sides: dict[End, Point]
    straight: list[str]
    rails: dict[str, Point]
    """Shaft → the side of the row that it runs along."""


def arrangements(train: CompoundTrain, outer: set[str]) -> Iterator[Ports]:
    for row in permutations(range(len(train.differentials))):
        places = {differential: place for place, differential in enumerate(row)}
        sides: dict[End, Point] = {}
        straight = []
        for pair in pairwise(row):
            for shaft, ends in train.ends.items():
                if shaft not in outer and sorted(e.differential for e in ends) == sorted(pair):
                    sides |= {e: RIGHT if e.differential == pair[0] else LEFT for e in ends}
                    straight.append(shaft)
                    break
        shared = [
            shaft
            for shaft, ends in train.ends.items()
            if len(ends) > 1 and shaft not in (*straight, *train.fixed)
        ]
        for chosen in product((UP, DOWN), repeat=len(shared)):
            rails = dict(zip(shared, chosen, strict=True))
            on_rails = {end: side for shaft, side in rails.items() for end in train.ends[shaft]}
            ports = Ports(places, sides | on_rails, straight, rails)
            if _rails_are_apart(train, ports) and _place_loose_ends(train, ports):
                yield ports


def span(train: CompoundTrain, ports: Ports, shaft: str) -> range:
    places = [ports.places[end.differential] for end in train.ends[shaft]]
    return range(min(places), max(places) + 1)


def _rails_are_apart(train: CompoundTrain, ports: Ports) -> bool:
    taken = [(side, at) for shaft, side in ports.rails.items() for at in span(train, ports, shaft)]
    return len(set(taken)) == len(taken)


def _place_loose_ends(train: CompoundTrain, ports: Ports) -> bool:
    last = len(ports.places) - 1
    liked = {train.input: (LEFT, RIGHT, UP, DOWN), train.output: (RIGHT, LEFT, UP, DOWN)}
    for shaft in sorted(train.ends, key=lambda shaft: (shaft not in liked, shaft in train.fixed)):
        usual = (DOWN, LEFT, RIGHT, UP) if shaft in train.fixed else (LEFT, RIGHT, UP, DOWN)
        for end in (end for end in train.ends[shaft] if end not in ports.sides):
            place = ports.places[end.differential]
            taken = [
                s for other, s in ports.sides.items() if other.differential == end.differential
            ]
            taken += [LEFT] * (place > 0) + [RIGHT] * (place < last)
            free = [side for side in liked.get(shaft, usual) if side not in taken]
            if not free:
                return False
            ports.sides[end] = free[0]
    return True
