"""What a caller passes as a mechanism → the plain data that its file would hold."""

import json
from collections import Counter
from collections.abc import Mapping
from numbers import Integral, Rational
from typing import Any

from solver.errors import MechanismError


def read_content(mechanism: object) -> dict[str, Any]:
    """Parse JSON text. Other input goes through JSON too, so that it means what a file would."""
    try:
        if not isinstance(mechanism, str | bytes):
            mechanism = json.dumps(mechanism, default=_json_value)
        if isinstance(mechanism, str):
            mechanism = mechanism.removeprefix("\N{BYTE ORDER MARK}")
        content = json.loads(mechanism, object_pairs_hook=_without_repeats)
    except MechanismError:
        raise
    except (ValueError, TypeError, RecursionError) as error:
        raise MechanismError("not-json", cause=str(error)) from None
    if not isinstance(content, dict):
        raise MechanismError("not-a-mapping", found=type(content).__name__)
    return content


def _json_value(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        return f"{value.numerator}/{value.denominator}"
    raise MechanismError("not-json", found=type(value).__name__)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _count)] = Counter(key for key, _ in pairs).most_common(1)
        raise MechanismError("same-name-twice", name=key[:40])
    return found
