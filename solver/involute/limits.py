"""The limits that a pair's shifts must keep, and the shifts that keep them at a centre distance."""

from dataclasses import dataclass, replace

import numpy as np

from solver.involute.pair import Pair, Size

LARGEST_SHIFT = 5
_STEPS_IN_A_UNIT = 100


@dataclass(frozen=True)
class Limits:
    contact_ratio: float
    tip_thickness: float
    """In modules."""

    def margins(self, pair: Pair) -> dict[str, list[Size]]:
        """By how much each limit is kept on each wheel that it concerns, lengths in modules."""
        wheels = pair.external_wheels
        return {
            "undercut": [pair.shifts[i] - pair.least_shift(i) for i in wheels],
            "tip_thickness": [
                pair.tip_thickness(i) / pair.module - self.tip_thickness for i in wheels
            ],
            "contact_ratio": [pair.contact_ratio - self.contact_ratio],
            "interference": [pair.lowest_contacts[i] / pair.module for i in wheels],
        }

    def least_margin(self, pair: Pair) -> Size:
        """It is negative outside the limiting contour, also where the wheels cannot mesh."""
        margins = [one for several in self.margins(pair).values() for one in several]
        return np.nan_to_num(np.min(margins, axis=0), nan=-1)

    def pinion_shifts(self, pair: Pair) -> tuple[float, float] | None:
        """The widest range of them, in hundredths, that the pair's centre distance allows."""
        most = LARGEST_SHIFT * _STEPS_IN_A_UNIT
        tried = with_pinion_shift(pair, np.arange(-most, most + 1) / _STEPS_IN_A_UNIT)
        allowed = (self.least_margin(tried) >= 0) & (abs(tried.shifts[1]) <= LARGEST_SHIFT)
        runs = np.flatnonzero(np.diff(allowed, prepend=False, append=False)).reshape(-1, 2)
        if not len(runs):
            return None
        first, after = max(runs, key=lambda run: run[1] - run[0])
        return float(tried.shifts[0][first]), float(tried.shifts[0][after - 1])


def with_pinion_shift(pair: Pair, shift: Size) -> Pair:
    """The pair in which the wheel's shift makes up what the centre distance needs."""
    return replace(pair, shifts=(shift, pair.needed_shift_sum - pair.side * shift))
