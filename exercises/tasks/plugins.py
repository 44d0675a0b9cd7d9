"""Exercises from other packages: finding them by their entry points, and refusing the unsound."""

import logging
import re
from collections.abc import Collection, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from exercises.language.catalogues import own_words
from exercises.language.i18n import LANGUAGES, InputError, Text, language
from exercises.language.units import UNITS, OwnUnit, Unit
from exercises.reading.unit_grammar import spelling_key
from exercises.tasks import LEVELS

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

GROUP = "gradesite.exercises"
_NAME = re.compile(r"[a-z][a-z0-9-]{0,39}")

logger = logging.getLogger(__name__)


class ExerciseUnavailable(InputError):
    """An exercise that is not installed, or whose package does not work."""

    def __init__(self, exercise: str, cause: Text) -> None:
        super().__init__(cause)
        self.exercise = exercise


class Plugins(NamedTuple):
    families: dict[str, Any]
    faults: dict[str, Text]
    """Why each of the others was left out."""


def find_plugins(built_in: Collection[str], base: type) -> Plugins:
    """Load every entry point. One that fails is logged and left out, and the rest go on."""
    from importlib.metadata import entry_points  # Slow to import, and seldom needed.

    found, plugins = entry_points(group=GROUP), Plugins({}, {})
    for entry in sorted(found, key=lambda entry: entry.name):
        try:
            if entry.name in built_in or len(found.select(name=entry.name)) > 1:
                raise InputError(Text("Another exercise has the same name."))
            plugins.families[entry.name] = _checked_family(entry, base)
        except (Exception, SystemExit) as error:
            plugins.faults[entry.name] = fault = Text(
                "The exercise “{name}” of the package {package} cannot be used. {cause}",
                name=entry.name,
                package=entry.dist.name if entry.dist else entry.value,
                cause=cause_of(error),
            )
            with language("en"):
                logger.warning(str(fault))
    return plugins


def cause_of(error: BaseException) -> Text | str:
    return error.cause if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def _checked_family(entry: "EntryPoint", base: type) -> Any:
    if not _NAME.fullmatch(entry.name):
        raise InputError(
            Text("Its name must be at most 40 small Latin letters, digits and hyphens.")
        )
    kind = entry.load()
    if not (isinstance(kind, type) and issubclass(kind, base)):
        raise InputError(Text("{place} is not a subclass of Family.", place=entry.value))
    family: Any = kind()
    sound = {
        "title": isinstance(family.title, Text),
        "levels": isinstance(family.levels, Mapping) and set(family.levels) == set(LEVELS),
        "sections": isinstance(family.sections, Mapping) and len(family.sections) > 0,
        "mistakes": isinstance(family.mistakes, Mapping),
        "mistake_titles": isinstance(family.mistake_titles, Mapping),
        "units": isinstance(family.units, Sequence)
        and all(isinstance(unit, OwnUnit) for unit in family.units),
    }
    if unsound := [name for name, is_sound in sound.items() if not is_sound]:
        raise InputError(Text("These are not set as Family requires: {names}.", names=unsound))
    _check_units(family.units)
    for code in LANGUAGES[1:]:
        own_words(kind.__module__, code)  # A damaged catalogue fails here, and not on a page.
    return family


def _check_units(own: Sequence[OwnUnit]) -> None:
    """Refuse a name or a spelling that already means something else."""
    meanings: dict[str, Unit] = {
        spelling_key(spelling): unit for unit in UNITS.values() for spelling in unit.spellings
    }
    for name in own:
        unit = name.definition
        if unit.size <= 0 or not all(map(spelling_key, unit.spellings)):
            raise InputError(Text("These are not set as Family requires: {names}.", names="units"))
        for spelling in unit.spellings:
            taken = meanings.setdefault(spelling_key(spelling), unit)
            if (taken.quantity, taken.size) != (unit.quantity, unit.size):
                raise InputError(
                    Text("“{spelling}” already stands for another unit.", spelling=spelling)
                )
