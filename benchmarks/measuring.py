"""Timing, and a result that stands beside its baseline."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Any, Literal


@dataclass(frozen=True)
class Result:
    name: str
    ours: float
    baseline_name: str
    baseline: float
    goal: Literal["times faster", "times as long", "times the rate", "times the limit"]
    target: float
    unit: str = "ms"

    @property
    def ratio(self) -> float:
        return (
            self.baseline / self.ours if self.goal == "times faster" else self.ours / self.baseline
        )

    @property
    def more_is_better(self) -> bool:
        return self.goal in ("times faster", "times the rate")

    @property
    def met(self) -> bool:
        return self.ratio >= self.target if self.more_is_better else self.ratio < self.target

    def __str__(self) -> str:
        bound = "at least" if self.more_is_better else "under"
        return (
            f"{'met   ' if self.met else 'MISSED'} {self.name}: {self.ours:.4g} {self.unit}; "
            f"{self.baseline_name}: {self.baseline:.4g} {self.unit}; "
            f"{self.ratio:.3g} {self.goal} (target: {bound} {self.target:g})"
        )


def milliseconds_each(action: Callable[[Any], object], rounds: Sequence[Sequence[Any]]) -> float:
    """The median over rounds of the mean processor time for an item. Rounds should not share
    items, so that no cache answers for either side."""
    means = []
    for items in rounds:
        start = time.process_time()
        for item in items:
            action(item)
        means.append((time.process_time() - start) * 1000 / len(items))
    return median(means)


def in_rounds(items: Sequence[Any], count: int = 5) -> list[Sequence[Any]]:
    return [items[start::count] for start in range(count)]
