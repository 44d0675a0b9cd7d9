"""An instructor's own pair: what a task needs of it, and how it varies between students."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from math import isnan
from random import Random
from typing import Any

from exercises.families.base import require_kind
from exercises.families.gear_pair.generator import MODULES, Mechanism, key_shifts, random_speed
from exercises.families.gear_pair.report import FAULTS, checked, short_contact
from exercises.families.gear_pair.steps import is_plain
from exercises.language.faults import fault_at, worded
from exercises.language.i18n import InputError, Text
from exercises.language.rounding import round_to_figures
from solver.involute.file import AS_GOOD_AS_TIGHT, PairFile, play, read_wheels

_TRIES = 40


def completed(mechanism: Any, level: int) -> Mechanism:
    """The file with all that the level's task needs, and nothing that it would not use."""
    require_kind(mechanism, "gear-pair")
    with worded(FAULTS):
        file = read_wheels(mechanism)
    if file.teeth[0] > file.teeth[1]:
        raise fault_at("teeth", Text("The ratio is under 1. Put the smaller wheel first."))
    return _as_design(mechanism, file) if level == 3 else _as_analysis(mechanism)


def _without(mechanism: Mechanism, unused: str) -> Mechanism:
    return {key: value for key, value in mechanism.items() if key != unused}


def _as_analysis(mechanism: Mechanism) -> Mechanism:
    file = checked(mechanism)
    pair = file.pair
    if pair.contact_ratio + pair.overlap_ratio(float(file.face_width or 0)) < 1:
        raise InputError(short_contact(pair.contact_ratio))
    if play(pair) <= AS_GOOD_AS_TIGHT:
        mechanism = _without(mechanism, "centre_distance")
    if not (file.speed or any(file.shifts)):
        return mechanism | {"speed": random_speed(pair.reference_diameters[0], Random(0))}
    return mechanism


def _as_design(mechanism: Mechanism, file: PairFile) -> Mechanism:
    if not file.centre_distance:
        tight = round_to_figures(Fraction(float(checked(mechanism).pair.tight_distance)), 4)
        mechanism = mechanism | {"centre_distance": float(tight)}
        file = read_wheels(mechanism)
    if isnan(file.pair.working_angle):
        cause = Text(
            "No shifts give this centre distance. It must be over {least} mm, where the base "
            "circles touch.",
            least=file.pair.base_distance,
        )
        raise fault_at("centre_distance", cause)
    if not (allowed := file.limits.pinion_shifts(file.pair)):
        cause = Text(
            "No shifts keep to the limits at this centre distance. Try one nearer to {distance} "
            "mm, more teeth, or lower limits.",
            distance=file.pair.reference_distance,
        )
        raise fault_at("centre_distance", cause)
    own = file.pair.shifts[0]
    pinion = own if any(file.shifts) and allowed[0] <= own <= allowed[1] else sum(allowed) / 2
    return _without(mechanism, "speed") | {"shifts": key_shifts(file, pinion)}


def varied(mechanism: Mechanism, level: int, rng: Random, with_teeth: bool) -> Iterator[Mechanism]:
    """Completed pairs like a completed one: in another module, and with other shifts or speed."""
    file = read_wheels(mechanism)
    for _ in range(_TRIES):
        with suppress(InputError):
            yield completed(_one_like(mechanism, file, level, rng, with_teeth), level)


def _one_like(
    mechanism: Mechanism, file: PairFile, level: int, rng: Random, with_teeth: bool
) -> Mechanism:
    pair = file.pair
    near = [module for module in MODULES if 0.45 < module / pair.module < 2.2]
    module = rng.choice(near) if len(near) > 3 else pair.module * rng.choice((0.5, 0.8, 1, 1.25, 2))
    other = _without(mechanism, "centre_distance") | {"module": round(module, 6)}
    if with_teeth:
        pinion = pair.teeth[0] + rng.randint(-2, 3)
        other["teeth"] = [pinion, round(pair.teeth[1] * rng.uniform(0.85, 1.25))]
    if file.face_width:
        other["face_width"] = float(f"{file.face_width * module / pair.module:.3g}")
    if file.speed:
        other["speed"] = float(f"{file.speed * rng.uniform(0.6, 1.2):.3g}")
    if level == 3:
        other = _without(other, "shifts")
    elif any(pair.shifts):
        first, second = (round(x + rng.uniform(-0.12, 0.12), 3) for x in pair.shifts)
        other["shifts"] = [first, second if pair.shift_sum else -pair.side * first]
    if pair.mounted_at:
        with worded(FAULTS):
            tight = read_wheels(other).pair.tight_distance
        if level == 3:
            beyond = (pair.mounted_at - pair.reference_distance) / pair.module
            beyond += rng.uniform(-0.2, 0.2)
        else:
            beyond = pair.side * play(pair) * rng.uniform(0.7, 1.2)
        figures = rng.choice((4, 4, 5))
        other["centre_distance"] = float(f"{tight + beyond * module:.{figures}g}")
    return other


def level_warnings(mechanism: Any, level: int) -> list[Text]:
    if level == 1 and not is_plain(checked(mechanism).pair):
        return [Text("Level 1 is for an unshifted spur pair, so this one is asked as at level 2.")]
    return []
