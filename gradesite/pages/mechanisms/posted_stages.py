"""A train posted as `stage-1`, `numbers-1`… and `speed`, as the first release's form did."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from exercises.forms.stages import MOST_STAGES
from exercises.reading.quantities import read_quantity
from exercises.tasks.kits import Kit


def posted_train(kit: Kit, data: Mapping[str, Any]) -> dict[str, Any] | None:
    stages = [
        (stage, _whole_numbers(data.get(f"numbers-{number}", "")))
        for number in range(1, MOST_STAGES + 1)
        if (stage := data.get(f"stage-{number}", "")) in kit.stages
    ]
    if not stages:
        return None
    speed = data.get("speed", "").strip()
    return kit.assembled(stages, read_quantity(speed, "rpm").value if speed else Fraction(1000))


def _whole_numbers(typed: str) -> list[int]:
    """None at all if one is unreadable, so that the kit says which the stage needs."""
    numbers = re.split(r"[\s,;]+", typed.replace("−", "-").strip(" ,;"))
    return list(map(int, numbers)) if all(re.fullmatch("-?[0-9]{1,5}", n) for n in numbers) else []
