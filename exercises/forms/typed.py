"""What is typed in a form, as each input's name → its text.

A field's name is its path after the name of its row, or of the form. The name of some rows holds
their number, and that of a row or of the form holds, as JSON, what no field stands for.
"""

import json
import re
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


def row_count(typed: Typed, name: str) -> int:
    count = typed.get(name, "")
    return int(count) if count.isdecimal() and len(count) < 6 else 0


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
    for item in _shown(items, chosen):
        name, value = name_of(scope, item), value_at(content, item.path)
        if isinstance(item, Rows):
            yield from _opened_rows(item, value or {}, name, chosen)
        else:
            text = item.text(item.derived(content) if item.derived else value)
            note_choice(item, text, chosen)
            yield name, text
    if (kept := _unnamed(items, content)) is not None:
        yield scope, json.dumps(kept, ensure_ascii=False)


def _unnamed(items: Iterable[Field | Rows | Group], content: Any) -> Any:
    """What is left of the content without all that the items stand for, shown or not."""
    for item in items:
        if isinstance(item, Group):
            content = _unnamed(item.items, content)
        elif isinstance(item, Rows) or not item.derived:
            content = with_value(content, item.path, None)
    return content


def _opened_rows(rows: Rows, entries: Any, name: str, chosen: Chosen) -> Iterator[tuple[str, str]]:
    yield name, str(len(entries))
    for index, entry in enumerate(entries):
        row = f"{name}/{index}"
        if rows.key:
            yield key_name(row), rows.key.text(entry)
        content = entries[entry] if rows.key else entry
        yield from _opened(rows.fields, content, row, ChainMap({}, chosen))


def with_row_added(typed: Typed, name: str) -> dict[str, str]:
    return {**typed, name: str(row_count(typed, name) + 1)}


def without_row(typed: Typed, row: str) -> dict[str, str]:
    """The rows after it move up."""
    name, _, number = row.rpartition("/")
    count = row_count(typed, name)
    if not (re.fullmatch("[0-9]{1,5}", number) and int(number) < count):
        return dict(typed)
    left, removed = {}, int(number)
    for key, text in typed.items():
        if not (inside := re.fullmatch(re.escape(name) + "/([0-9]{1,5})(.*)", key)):
            left[key] = text
        elif (index := int(inside[1])) != removed:
            left[f"{name}/{index - (index > removed)}{inside[2]}"] = text
    return left | {name: str(count - 1)}


def typed_in(posted: Typed) -> dict[str, str]:
    """Those of a page's inputs that belong to the form."""
    return {name: text for name, text in posted.items() if name.partition(":")[0] == FORM}
