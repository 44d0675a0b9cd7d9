"""Places in a mechanism file, written as the solver's faults write them: `cam.law`, `teeth[0]`."""

import re
from typing import Any

_PART = re.compile(r"\[([0-9]+)\]|([^.\[]+)")


def _parts(path: str) -> list[int | str]:
    return [key or int(index) for index, key in _PART.findall(path)]


def joined(outer: str, inner: str) -> str:
    return f"{outer}.{inner}" if outer and inner and inner[0] != "[" else outer + inner


def lies_in(place: str, outer: str) -> bool:
    return place == outer or place.startswith((f"{outer}.", f"{outer}["))


def value_at(content: Any, path: str) -> Any:
    """None where there is nothing."""
    for part in _parts(path):
        content = _child(content, part)
    return content


def with_value(content: Any, path: str, value: Any) -> Any:
    """A copy with the value in its place. None removes it, and whatever that leaves empty."""
    return _with(content, _parts(path), value)


def _child(content: Any, part: int | str) -> Any:
    if isinstance(part, str):
        return content.get(part) if isinstance(content, dict) else None
    return content[part] if isinstance(content, list) and part < len(content) else None


def _with(content: Any, parts: list[int | str], value: Any) -> Any:
    if not parts:
        return value
    part, *deeper = parts
    child = _with(_child(content, part), deeper, value)
    if isinstance(part, str):
        entries = (content if isinstance(content, dict) else {}) | {part: child}
        return {key: one for key, one in entries.items() if one is not None} or None
    items = list(content) if isinstance(content, list) else []
    items += [None] * (part + 1 - len(items))
    items[part] = child
    while items and items[-1] is None:
        items.pop()
    return items or None
