"""Saving and renaming an instructor's own mechanisms."""

import json
from typing import Any

from django.db import transaction
from django.utils import timezone

from exercises.language.i18n import InputError, Text
from gradesite.accounts.models import User
from gradesite.assignments.models import SavedMechanism

MOST_SAVED = 500
MOST_CHARACTERS = 100_000


@transaction.atomic
def save_mechanism(
    owner: User, exercise: str, name: str, content: Any, opened: SavedMechanism | None = None
) -> SavedMechanism:
    """Under the name of the one that was `opened` it replaces that one, and never another."""
    name = _tidy(name)
    if len(json.dumps(content)) > MOST_CHARACTERS:
        raise InputError(Text("This mechanism is too large to be saved. Download it instead."))
    saved = _named(owner, exercise, name)
    if saved and saved != opened and saved.content != content:
        raise _taken(name)
    if not saved and owner.mechanisms.count() >= MOST_SAVED:
        raise InputError(
            Text("You can keep {limit} mechanisms. Delete some first.", limit=MOST_SAVED)
        )
    saved = saved or SavedMechanism(owner=owner, exercise=exercise, name=name)
    saved.content, saved.saved_at = content, timezone.now()
    saved.save()
    return saved


@transaction.atomic
def rename_mechanism(saved: SavedMechanism, name: str) -> None:
    name = _tidy(name)
    if _named(saved.owner, saved.exercise, name) not in (None, saved):
        raise _taken(name)
    saved.name = name
    saved.save(update_fields=["name"])


def file_text(content: Any) -> str:
    """A mechanism as a file that `gradesite solve` and the form take."""
    return json.dumps(content, indent=1) + "\n"


def _named(owner: User, exercise: str, name: str) -> SavedMechanism | None:
    """It locks the owner, so that two requests cannot both take a name."""
    User.objects.select_for_update(no_key=True).get(pk=owner.pk)
    return owner.mechanisms.filter(exercise=exercise, name=name).first()


def _tidy(name: str) -> str:
    name, limit = " ".join(name.split()), SavedMechanism.LONGEST_NAME
    if not (0 < len(name) <= limit and name.isprintable()):
        raise InputError(Text("A name is 1 to {limit} printable characters.", limit=limit))
    return name


def _taken(name: str) -> InputError:
    return InputError(Text("You already have a mechanism named “{name}”.", name=name))
