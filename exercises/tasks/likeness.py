"""When two tasks are about one and the same mechanism."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

_DUTY = {
    "speed",
    "speeds",
    "torques",
    "load",
    "static_torque",
    "inertia",
    "efficiency",
    "positions",
    "cam_angle",
}
"""The keys of a mechanism file that say how it is run, or where it is looked at."""


def mechanism_digest(mechanism: Mapping[str, Any]) -> str:
    """Equal for two mechanisms that differ at most in their speeds, loads and positions."""
    built = {key: value for key, value in mechanism.items() if key not in _DUTY}
    return hashlib.sha256(json.dumps(built, sort_keys=True).encode()).hexdigest()
