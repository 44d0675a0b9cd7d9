"""Splitting chains of 30 moving links into groups, against the limit of one second."""

from random import Random
from typing import Any

from benchmarks.measuring import Result, in_rounds, milliseconds_each
from solver.structure.analysis import analyse
from solver.structure.file import read_chain

_LINKS, _LIMIT_MS = 30, 1000


def _dyads(rng: Random) -> list[tuple[int, int, str]]:
    """A gear and fourteen dyads, each hung from any earlier link."""
    pairs = [(1, 2, "higher"), (0, 2, "R")]
    for rod in range(3, _LINKS, 2):
        pairs += [(rng.randrange(1, rod), rod, "R"), (rod, rod + 1, "R"), (rod + 1, 0, "R")]
    return pairs


def _one_group(rng: Random) -> list[tuple[int, int, str]]:
    """A gear and one group of 28 links: the worst case for a search that tries small sets first."""
    bases = range(3, 16)
    pairs = [(1, 2, "higher"), (0, 2, "R"), *((base, base + 1, "R") for base in bases[:-1])]
    for lead, base in enumerate((*bases, bases[0], bases[-1]), bases[-1] + 1):
        pairs += [(base, lead, "R"), (lead, rng.randrange(3), "R")]
    return pairs


def _redundant(rng: Random) -> list[tuple[int, int, str]]:
    """That group with three more contacts, so that smaller groups have to be sought inside it."""
    contacts = [(rng.randrange(3, 16), rng.randrange(16, 31), "higher") for _ in range(3)]
    return _one_group(rng) + contacts


def _file(pairs: list[tuple[int, int, str]], rng: Random) -> dict[str, Any]:
    listed = rng.sample([(0, 1, "R"), *pairs], len(pairs) + 1)
    return {"kind": "structure", "frame": 0, "drivers": [1], "pairs": listed}


def _split(file: dict[str, Any]) -> None:
    found = analyse(read_chain(file))
    placed = sum(len(group.links) for group in found.groups) + len(found.redundant_links)
    assert placed + found.local + len(found.undriven) == _LINKS - 1, file


def run() -> list[Result]:
    rng, results = Random(0), []
    for name, make in (
        ("a chain of dyads", _dyads),
        ("one large group", _one_group),
        ("one large group with redundant contacts", _redundant),
    ):
        files = [_file(make(rng), rng) for _ in range(25)]
        taken = milliseconds_each(_split, in_rounds(files))
        results.append(
            Result(f"30 links, {name}", taken, "the limit", _LIMIT_MS, "times the limit", 0.25)
        )
    return results
