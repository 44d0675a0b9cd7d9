"""The laws that fit on a line, with the derivatives and peaks that tools/cam_laws.py derived."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from exercises.formula.storage import formula_from_json, formula_to_json
from exercises.formula.tree import Formula

FILE = Path(__file__).with_suffix(".json")
_DERIVED: dict[str, Any] = json.loads(FILE.read_text("utf-8"))

SIMPLE_LAWS = tuple(_DERIVED)
"""Generated tasks make students differentiate only these."""


class Peak(NamedTuple):
    function: Formula
    slope: Formula
    place: Formula
    """The exact k of the peak."""
    is_level: bool
    """Whether the slope is zero there. If not, the peak is at an end of the first half."""


def halves(law: str, k: Formula) -> list[list[Formula]]:
    """a, b and c at `k`: for the whole move, or for each half where the two differ."""
    return [[with_k(stored, k) for stored in half] for half in _DERIVED[law]["halves"]]


def peak(law: str, which: int, k: Formula) -> Peak:
    """The peak of b, c or b·c, with its function and slope written at `k`."""
    stored = _DERIVED[law]["peaks"][which]
    function, slope, place = (with_k(stored[key], k) for key in ("function", "slope", "place"))
    return Peak(function, slope, place, stored["is_level"])


def with_k(stored: Any, k: Formula) -> Formula:
    """A stored formula, with `k` put in."""
    written = formula_to_json(k)

    def filled(node: Any) -> Any:
        if isinstance(node, list):
            return [filled(part) for part in node]
        return written if node == "k" else node

    return formula_from_json(filled(stored))
