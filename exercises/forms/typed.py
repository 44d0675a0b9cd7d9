"""What is typed in a form, as each input's name → its text.

A field's name is its path after the name of its row, or of the form. The name of some rows holds
their number, and that of a row or of the form holds, as JSON, what no field stands for.
"""

import json
from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping, MutableMapping
from typing import Any

from exercises.forms.description import Content, Group, MechanismForm, Rows
from exercises.forms.fields import Field
from exercises.forms.paths import value_at, with_value

FORM = "m"
Typed = Mapping[str, str]
Chosen = MutableMapping[str, Any]
"""Path → the value of each choice and tick that is shown so far."""


def name_of(scope: str, item: Field | Rows) -> str:
    return f"{scope}:{item.path}"


def key_name(row: str) -> str:
    return f"{row}=key"


def is_shown(item: Field | Rows | Group, chosen: Chosen) -> bool:
    return all(chosen.get(path) in values for path, values in item.when.items())


def note_choice(field: Field, text: str, chosen: Chosen) -> None:
    if field.widget == "checkbox":
        chosen[field.path] = bool(text)
    elif field.widget == "select":
        chosen[field.path] = field.value(text) if text else None


def row_count(typed: Typed, name: str, most: int) -> int:
    count = typed.get(name, "")
    return min(int(count), most) if count.isdecimal() and len(count) < 6 else 0


def typed_from(form: MechanismForm, mechanism: Content) -> dict[str, str]:
    """Open a mechanism file in the form."""
    return dict(_opened(form.items, form.opened(mechanism), FORM, {}))


def _shown(items: Iterable[Field | Rows | Group], chosen: Chosen) -> Iterator[Field | Rows]:
    for item in items:
        if is_shown(item, chosen):
            yield from _shown(item.items, chosen) if isinstance(item, Group) else (item,)


def _opened(
    items: Iterable[Field | Rows | Group], content: Any, scope: str, chosen: Chosen
) -> Iterator[tuple[str, str]]:
    kept = content
    for item in _shown(items, chosen):
        name, value = name_of(scope, item), value_at(content, item.path)
        if isinstance(item, Rows):
            yield from _opened_rows(item, value or {}, name, chosen)
        else:
            text = item.text(item.derived(content) if item.derived else value)
            note_choice(item, text, chosen)
            yield name, text
        if isinstance(item, Rows) or not item.derived:
            kept = with_value(kept, item.path, None)
    if kept is not None:
        yield scope, json.dumps(kept, ensure_ascii=False)


def _opened_rows(rows: Rows, entries: Any, name: str, chosen: Chosen) -> Iterator[tuple[str, str]]:
    yield name, str(len(entries))
    for index, entry in enumerate(entries):
        row = f"{name}/{index}"
        if rows.key:
            yield key_name(row), rows.key.text(entry)
        content = entries[entry] if rows.key else entry
        yield from _opened(rows.fields, content, row, ChainMap({}, chosen))


def with_row_added(typed: Typed, name: str, most: int) -> dict[str, str]:
    return {**typed, name: str(row_count(typed, name, most - 1) + 1)}


def without_row(typed: Typed, name: str, index: int, most: int) -> dict[str, str]:
    """The rows after it move up."""
    count = row_count(typed, name, most)
    left = {}
    for key, text in typed.items():
        if not key.startswith(f"{name}/"):
            left[key] = text
            continue
        tail = key.removeprefix(f"{name}/")
        rest = tail.lstrip("0123456789")
        number = int(tail.removesuffix(rest)[:6] or index)
        if number != index:
            left[f"{name}/{number - (number > index)}{rest}"] = text
    return left | {name: str(count - (index < count))}
