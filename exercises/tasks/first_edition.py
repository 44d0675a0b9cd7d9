"""The weights of edition 1, for task files that give only their steps' ids and answers."""

from collections.abc import Collection
from fnmatch import fnmatchcase
from fractions import Fraction

_HALF = Fraction(1, 2)
_LAWS = {"*.[BCD]": _HALF, "position.*.k": _HALF}
_COUNTS = dict.fromkeys(("higher_pairs", "local", "mobility", "redundant"), _HALF)
_TRANSFERS = ("rocker_transfer", "carrier_transfer", "drum_transfer", "belt_speed", "rest_swing")
_SECTORS = ("arm", "base_radius", "centre_distance", "driving_sector_teeth", "tip_radius")

_WEIGHTS: dict[str, dict[str, Fraction | int]] = {
    "translating-cam": {**_LAWS, "stroke": 2},
    "disc-cam": {**_LAWS, "min_convex_radius": 2},
    "intermittent": {**_LAWS, **dict.fromkeys((*_SECTORS, "dwell_angle", "run_up_angle"), _HALF)},
    "power-flow": dict.fromkeys(("efficiency", "ratio", "reverse_efficiency"), 2),
    "planetary-design": {"teeth.*": 0, "condition.ratio": 4},
    "structure": {**_COUNTS, "groups": 2, "formula": 2},
    "conveyor": {**_COUNTS, **dict.fromkeys(_TRANSFERS, 2)},
}
"""Every other step weighs 1."""
_CAM_SIZES = ("centre_distance", "prime_radius", "base_radius")
"""The first of these that a disc cam has is the one that is searched for."""


def first_weight(exercise: str, step: str, steps: Collection[str]) -> Fraction:
    """The weight of `step`, in a built-in exercise's task that has these `steps`."""
    if exercise == "disc-cam" and step == next((s for s in _CAM_SIZES if s in steps), None):
        return Fraction(2)
    weights = _WEIGHTS.get(exercise, {})
    return Fraction(next((w for ids, w in weights.items() if fnmatchcase(step, ids)), 1))
