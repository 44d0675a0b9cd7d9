"""What an exercise says about the form for its mechanism. The site lays it out."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from exercises.forms.fields import Field, When
from exercises.language.i18n import Text

Content = dict[str, Any]


@dataclass(frozen=True)
class Rows:
    """A list in the file, with a row for each entry. With a `key`, an object of named entries."""

    path: str
    label: Text
    fields: Sequence[Field]
    adding: Text
    """The words on the button that adds a row."""
    _: KW_ONLY
    key: Field | None = None
    optional: bool = False
    """Whether the file leaves the key out while there are no rows."""
    most: int = 100
    hint: Text | None = None
    when: When = field(default_factory=dict)


@dataclass(frozen=True)
class Group:
    """Fields under a heading."""

    label: Text
    items: Sequence[Field | Rows]
    _: KW_ONLY
    folded: bool = False
    """For rare things: the group is closed until something in it is filled in."""
    when: When = field(default_factory=dict)


def _as_it_is(content: Content) -> Content:
    return content


@dataclass(frozen=True)
class MechanismForm:
    """Keys of a file that no field names, such as its `kind`, are kept as they are."""

    items: Sequence[Field | Rows | Group] = ()
    examples: Mapping[Text, Content] = field(default_factory=dict)
    """Title → a mechanism file. The form opens on the first."""
    _: KW_ONLY
    opened: Callable[[Content], Content] = _as_it_is
    """The file → what the paths point into, where the form needs another shape than the file."""
    written: Callable[[Content], Content] = _as_it_is
    """The way back. It may raise InputError."""
    places: Mapping[str, str] = field(default_factory=dict)
    """The start of a place in the file → that in the form, for faults, where the two differ."""
