"""A form with what is typed in it: what to show, the mechanism that it gives, and its faults."""

import json
from collections import ChainMap
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from exercises.forms.description import Content, Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, Field
from exercises.forms.paths import joined, lies_in, with_value
from exercises.forms.typed import (
    FORM,
    Chosen,
    Typed,
    is_shown,
    key_name,
    name_of,
    note_choice,
    row_count,
)
from exercises.language.faults import place_and_cause
from exercises.language.i18n import InputError, Text


@dataclass
class FilledField:
    field: Field
    name: str
    text: str
    place: str
    fault: Text | None = None

    kind = "field"

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()

    @property
    def choices(self) -> dict[str, str]:
        return self.field.choices(self.text) if isinstance(self.field, ChoiceField) else {}

    @property
    def has_worded_choices(self) -> bool:
        """Those need more room than a number or a sign."""
        return any(len(title) > 2 for title in self.choices.values())


@dataclass
class FilledRow:
    name: str
    place: str
    fields: list[FilledField]
    fault: Text | None = None

    @property
    def captions(self) -> list[str]:
        return [one.field.caption for one in self.fields]


@dataclass
class FilledRows:
    rows: Rows
    name: str
    place: str
    filled: list[FilledRow]
    fault: Text | None = None

    kind = "rows"

    @property
    def is_blank(self) -> bool:
        return not self.filled


@dataclass
class FilledGroup:
    group: Group
    items: list[FilledField | FilledRows]

    kind = "group"

    @property
    def is_open(self) -> bool:
        return any(item.fault or not item.is_blank for item in self.items)


Spot = FilledField | FilledRow | FilledRows
"""What a fault can stand beside."""


@dataclass
class FilledForm:
    form: MechanismForm
    typed: Typed
    spots: list[Spot] = field(default_factory=list, init=False)
    fault: Text | None = field(default=None, init=False)
    """One that belongs to no field."""
    mechanism: Content | None = field(default=None, init=False)
    """None while there is a fault."""

    def __post_init__(self) -> None:
        self.items, content = self._filled(self.form.items, self._kept(FORM), FORM, "", {})
        if not any(spot.fault for spot in self.spots):
            try:
                self.mechanism = self.form.written(content if isinstance(content, dict) else {})
            except InputError as error:
                self.refuse(error.cause)

    @property
    def unshown(self) -> dict[str, str]:
        """What a page must send back besides its inputs, so that a hidden field keeps its text."""
        shown = {spot.name for spot in self.spots if not isinstance(spot, FilledRow)}
        return {name: text for name, text in self.typed.items() if name not in shown}

    def refuse(self, fault: Text) -> None:
        """Put a fault of the mechanism beside the field that its place names."""
        self.mechanism = None
        place, cause = place_and_cause(fault)
        for in_file, in_form in self.form.places.items():
            if lies_in(place, in_file):
                place = in_form + place.removeprefix(in_file)
                break
        if spot := self._spot_at(place):
            spot.fault = cause
        else:
            self.fault = fault

    def _spot_at(self, place: str) -> Spot | None:
        """What stands at the place; else a field in it, a blank one first; else what holds it."""
        exact = [spot for spot in self.spots if spot.place == place]
        inner = [s for s in self.spots if isinstance(s, FilledField) and lies_in(s.place, place)]
        outer = [spot for spot in self.spots if spot.place and lies_in(place, spot.place)]
        inner.sort(key=lambda spot: not spot.is_blank)
        outer.sort(key=lambda spot: -len(spot.place))
        return next(iter([*exact, *inner, *outer]), None) if place else None

    def _kept(self, scope: str) -> Any:
        with suppress(ValueError, RecursionError):
            return json.loads(self.typed.get(scope, ""))
        return None

    def _filled(
        self,
        items: Iterable[Field | Rows | Group],
        content: Any,
        scope: str,
        place: str,
        chosen: Chosen,
    ) -> tuple[list[Any], Any]:
        """The items that are shown, and `content` with their values."""
        shown: list[Any] = []
        for item in items:
            if not is_shown(item, chosen):
                continue
            if isinstance(item, Group):
                inner, content = self._filled(item.items, content, scope, place, chosen)
                shown += [FilledGroup(item, inner)] if inner else []
                continue
            name, inner_place = name_of(scope, item), joined(place, item.path)
            if isinstance(item, Rows):
                shown.append(rows := FilledRows(item, name, inner_place, []))
                content = with_value(content, item.path, self._read_rows(rows, chosen))
            else:
                shown.append(filled := self._field(item, name, inner_place))
                note_choice(item, filled.text, chosen)
                value = _read(filled)
                content = content if item.derived else with_value(content, item.path, value)
        return shown, content

    def _field(self, field: Field, name: str, place: str) -> FilledField:
        filled = FilledField(field, name, self.typed.get(name, field.text(field.usual)), place)
        self.spots.append(filled)
        return filled

    def _read_rows(self, filled: FilledRows, chosen: Chosen) -> Any:
        self.spots.append(filled)
        entries = list(self._entries(filled, chosen))
        if not entries and filled.rows.optional:
            return None
        return dict(entries) if filled.rows.key else [content for _, content in entries]

    def _entries(self, filled: FilledRows, chosen: Chosen) -> Iterator[tuple[str, Any]]:
        rows, keys = filled.rows, set()
        for index in range(min(row_count(self.typed, filled.name), rows.most)):
            row, key = FilledRow(f"{filled.name}/{index}", f"{filled.place}[{index}]", []), ""
            filled.filled.append(row)
            self.spots.append(row)
            if rows.key:
                row.fields.append(named := self._field(rows.key, key_name(row.name), ""))
                key = str(_read(named))
                if key in keys and not named.fault:
                    named.fault = Text("Two entries have the same name.")
                keys.add(key)
                row.place = f"{filled.place}.{key}"
            own: Chosen = ChainMap({}, chosen)
            fields, content = self._filled(
                rows.fields, self._kept(row.name), row.name, row.place, own
            )
            row.fields += fields
            yield key, content


def _read(filled: FilledField) -> Any:
    """Its value, or None if it is blank or has a fault."""
    try:
        if not filled.is_blank:
            return filled.field.value(filled.text.strip())
        if not filled.field.optional:
            filled.fault = Text("Fill this in.")
    except InputError as error:
        filled.fault = error.cause
    return None
