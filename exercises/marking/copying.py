"""Evidence that a student's wrong answers are a classmate's right ones. It changes no score."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from exercises.marking.marks import Marks
from exercises.marking.policy import Verdict
from exercises.tasks import Task

FEWEST_MATCHES = 3
CLOSENESS = 0.005
"""Wide enough for a value that was rounded to three figures."""

Owner = TypeVar("Owner", bound=Hashable)


@dataclass(frozen=True)
class Match(Generic[Owner]):
    classmate: Owner
    steps: tuple[str, ...]


def telling_key(task: Task) -> dict[str, float]:
    """The key's values that differ between students. Counts and choices are too often shared."""
    return {
        step.id: float(step.value)
        for step in task.steps
        if step.value and step.tolerance.band != "exact"
    }


def wrong_values(marks: Marks) -> dict[str, float]:
    """Answers that are not the student's own key, nor explained by a known slip.

    Other follow-through answers count, since a copied key agrees with itself.
    """
    explained: set[str] = set()
    for name, mark in marks.steps.items():
        if mark.slips or (mark.follows and explained.issuperset(mark.follows)):
            explained.add(name)
    return {
        name: float(mark.value)
        for name, mark in marks.steps.items()
        if mark.value and mark.verdict is not Verdict.CORRECT and name not in explained
    }


class KeyIndex(Generic[Owner]):
    """A class's keys, sorted by value for each step."""

    def __init__(self, keys: Mapping[Owner, Mapping[str, float]]) -> None:
        self._keys = keys
        self._sizes: dict[str, list[tuple[float, Owner]]] = defaultdict(list)
        for owner, key in keys.items():
            for step, value in key.items():
                self._sizes[step].append((abs(value), owner))
        for entries in self._sizes.values():
            entries.sort(key=_size)

    def best_match(self, student: Owner, wrong: Mapping[str, float]) -> Match[Owner] | None:
        """The classmate whose key explains two thirds of the wrong answers that it can be
        compared with, in several different values."""
        own = self._keys[student]
        # A value of the right size is a slip of sign, whoever else has it.
        wrong = {s: v for s, v in wrong.items() if s in own and not _close(abs(v), abs(own[s]))}
        matches: dict[Owner, list[str]] = defaultdict(list)
        for step, value in wrong.items():
            entries = self._sizes[step]
            low = bisect_left(entries, abs(value) * (1 - CLOSENESS), key=_size)
            high = bisect_right(entries, abs(value) * (1 + CLOSENESS), key=_size)
            for _, owner in entries[low:high]:
                matches[owner].append(step)
        found = [
            Match(owner, tuple(steps))
            for owner, steps in matches.items()
            if len({f"{abs(wrong[step]):.3g}" for step in steps}) >= FEWEST_MATCHES
            and 3 * len(steps) >= 2 * len(wrong.keys() & self._keys[owner].keys())
        ]
        return max(found, key=lambda match: len(match.steps), default=None)


def _size(entry: tuple[float, object]) -> float:
    return entry[0]


def _close(first: float, second: float) -> bool:
    return abs(first - second) <= CLOSENESS * second
