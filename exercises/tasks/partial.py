"""Parts of a stored task, for the requests that do not need all of it. They open much sooner."""

from typing import Any

from exercises.language.i18n import Text
from exercises.tasks.registry import home_of

_FORMULAS = {"formula", "check", "routes"}
_STEPS_TEACHING = {"working", "conventions"}
_NO_TEACHING = dict.fromkeys(("notes", "conventions", "formula_box", "grid", "carried"))


def prompts_from_json(data: dict[str, Any]) -> dict[str, Text]:
    """Step id → its prompt."""
    home = home_of(data["exercise"], data.get("edition") or 1)
    return {step["id"]: Text.from_json(step["prompt"], home) for step in data["steps"]}


def for_reading(data: dict[str, Any]) -> dict[str, Any]:
    """Enough to read answers by.

    Steps that are left out stay, since a typed formula may use their symbols. So do tolerances,
    since a design's band decides how its answer is read.
    """
    return _steps_without(data, {*_FORMULAS, *_STEPS_TEACHING, "weight"}) | _NO_TEACHING


def for_marking(data: dict[str, Any]) -> dict[str, Any]:
    """All but the statement, the conventions and the key's working."""
    return _steps_without(data, _STEPS_TEACHING) | _NO_TEACHING


def for_asking(data: dict[str, Any]) -> dict[str, Any]:
    """All but the formulas and the key's working."""
    return _steps_without(data, {*_FORMULAS, "working"})


def _steps_without(data: dict[str, Any], dropped: set[str]) -> dict[str, Any]:
    return data | {
        name: [{key: step[key] for key in step.keys() - dropped} for step in data.get(name) or ()]
        for name in ("steps", "left_out")
    }
