"""Random pairs, of the sizes and shifts that an engineer would choose."""

from collections.abc import Callable
from random import Random
from typing import Any

from solver.errors import MechanismError
from solver.involute.file import PairFile, read_pair, read_wheels
from solver.involute.flanks import fillets_reached
from solver.involute.limits import with_pinion_shift

Mechanism = dict[str, Any]
MODULES = (1.5, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8, 9, 10, 12)
_TRIES = 200
_SHARE_THAT_FAILS = 0.45
_PINION_TEETH = {14.5: (19, 34), 20: (11, 24), 25: (9, 18)}
_CLEAR_OF_LIMIT = 0.04
_WORST_SLIDING = -12
_ALLOWED_RANGE = 0.12, 0.55
"""How wide a design's range of pinion shifts is: no needle in a haystack, and no free guess."""


def random_pair(level: int, rng: Random) -> Mechanism | None:
    """What the answer will be is drawn first, so that screening leaves it as likely as meant."""
    fails, layout = rng.random() < _SHARE_THAT_FAILS, rng.choice(("spur", "helical", "internal"))
    tries: dict[int, Callable[[], Mechanism | None]] = {
        1: lambda: _unshifted(fails, rng),
        2: lambda: _shifted(fails, rng),
        3: lambda: _design(layout, rng),
    }
    for _ in range(_TRIES):
        try:
            if mechanism := tries[level]():
                return mechanism
        except MechanismError:
            continue
    return None


def _wheels(pinion: int, lowest: float, highest: float, rng: Random) -> Mechanism:
    teeth = [pinion, round(pinion * rng.uniform(lowest, highest))]
    return {"kind": "gear-pair", "module": rng.choice(MODULES), "teeth": teeth}


def random_speed(pinion_diameter: float, rng: Random) -> int:
    """In rpm, for a pitch-line velocity of about 1 to 8 m/s."""
    return max(1, min(3000, int(float(f"{rng.uniform(20_000, 150_000) / pinion_diameter:.2g}"))))


def _unshifted(interferes: bool, rng: Random) -> Mechanism | None:
    angle = rng.choice((20, 20, 20, 20, 20, 20, 14.5, 25))
    mechanism = _wheels(rng.randint(*_PINION_TEETH[angle]), 1.6, 3.6, rng)
    mechanism["pressure_angle"] = angle
    pair = read_pair(mechanism).pair
    share = pair.approach / pair.to_pitch_point[0]
    if pair.interferes != interferes or not abs(share - 1) > _CLEAR_OF_LIMIT or share > 1.35:
        return None
    if not interferes and fillets_reached(pair):
        return None
    return mechanism | {"speed": random_speed(pair.reference_diameters[0], rng)}


def _shifted(is_undercut: bool, rng: Random) -> Mechanism | None:
    mechanism = _wheels(rng.randint(9, 16 if is_undercut else 24), 1.3, 3.4, rng)
    mechanism["pressure_angle"] = rng.choice((20, 20, 20, 22.5, 25))
    least = read_wheels(mechanism).pair.least_shift(0)
    first = round(least + (-rng.uniform(0.04, 0.2) if is_undercut else rng.uniform(0.04, 1)), 2)
    second = round(rng.uniform(0.5, 1.7) - first, 2)
    # With a sum of 1, a form that is filled with ones would earn follow-through.
    if min(first, abs(second)) < 0.1 or abs(first + second - 1) < 0.03:
        return None
    mechanism["shifts"] = [first, second]
    pair = read_pair(mechanism).pair
    is_sound = pair.contact_ratio > 1.1 and pair.tip_thickness(0) > 0.2 * pair.module
    if not is_sound or fillets_reached(pair):
        return None
    return mechanism if min(pair.root_sliding) > _WORST_SLIDING else None


def _design(layout: str, rng: Random) -> Mechanism | None:
    if layout == "internal":
        mechanism = _wheels(rng.randint(12, 22), 2.8, 4.5, rng) | {"internal": True}
    else:
        mechanism = _wheels(rng.randint(10, 16), 1.6, 3.6, rng)
    if layout == "helical":
        mechanism["helix_angle"] = rng.randint(10, 25)
    ratios = (1.3, 1.4, 1.5) if layout == "internal" else (1.2, 1.2, 1.25, 1.3)
    mechanism["min_contact_ratio"] = rng.choice(ratios)
    mechanism["min_tip_thickness"] = rng.choice((0.3, 0.3, 0.4))
    pair = read_wheels(mechanism).pair
    widening = rng.uniform(0.3, 1.2) * rng.choice((1, 1, 1, -0.6))
    distance = mechanism["centre_distance"] = round(
        pair.reference_distance + widening * pair.module
    )
    file = read_wheels(mechanism)
    allowed = file.limits.pinion_shifts(file.pair)
    if not allowed or not _ALLOWED_RANGE[0] <= allowed[1] - allowed[0] <= _ALLOWED_RANGE[1]:
        return None
    # Sharing the shifts equally, or giving them all to one wheel, must not pass for a design.
    total = file.pair.side * file.pair.needed_shift_sum
    if any(allowed[0] - 0.03 < x < allowed[1] + 0.03 for x in (0, total / 2, total)):
        return None
    # Nor must widening the centre distance by the whole of the shifts.
    if abs(abs(total) - abs(distance - pair.reference_distance) / pair.module) < 0.06:
        return None
    mechanism["shifts"] = key_shifts(file, sum(allowed) / 2)
    return None if fillets_reached(read_pair(mechanism).pair) else mechanism


def key_shifts(file: PairFile, pinion: float) -> list[float]:
    """A design's shifts as its key prints them."""
    first, second = with_pinion_shift(file.pair, round(pinion, 2)).shifts
    return [first + 0.0, round(second, 3) + 0.0]
