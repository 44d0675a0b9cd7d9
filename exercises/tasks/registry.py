"""Where each exercise and each kind of mechanism file is. Each is imported when first asked for.

They are named by strings, so that marking can find a task's exercise though it lies below them.
Other packages are looked through only for a name that is not built in.
"""

from collections.abc import Sequence
from functools import cache
from importlib import import_module
from typing import Any

from exercises.language.catalogues import FIRST_EDITION, SHARED
from exercises.language.i18n import Text
from exercises.language.units import OwnUnit
from exercises.tasks.plugins import ExerciseUnavailable, Plugins, find_plugins

EXERCISES = {
    "gear-train": "gear_train.family:GearTrainFamily",
    "gear-pair": "gear_pair.family:GearPairFamily",
    "translating-cam": "cams.translating:TranslatingCamFamily",
    "disc-cam": "cams.disc:DiscCamFamily",
    "cam-profile": "cams.given:CamProfileFamily",
    "intermittent": "intermittent.family:IntermittentFamily",
    "power-flow": "power_flow.family:PowerFlowFamily",
    "planetary-design": "planetary_design.family:PlanetaryDesignFamily",
    "structure": "structure.family:StructureFamily",
    "conveyor": "conveyor.family:ConveyorFamily",
    "linkage": "linkage.family:LinkageFamily",
}

MECHANISM_KINDS = {
    "gear-train": "gear_train.report:report",
    "cam": "cams.report:report",
    "gear-pair": "gear_pair.report:report",
    "intermittent": "intermittent.report:report",
    "compound-planetary": "power_flow.report:report",
    "planetary-schemes": "power_flow.schemes_report:report",
    "planetary-design": "planetary_design.report:report",
    "structure": "structure.report:report",
    "conveyor": "conveyor.report:report",
    "linkage": "linkage.report:report",
}


def load(place: str) -> Any:
    module, name = place.split(":")
    return getattr(import_module(f"exercises.families.{module}"), name)


@cache
def plugins() -> Plugins:
    """The exercises of other packages, as they were when this process first looked."""
    return find_plugins(EXERCISES, load("base:Family"))


def exercise_names() -> list[str]:
    """Every exercise that can be set, the built-in ones first."""
    return [*EXERCISES, *plugins().families]


def is_available(exercise: str) -> bool:
    return exercise in EXERCISES or exercise in plugins().families


@cache
def _built_in_family(exercise: str) -> Any:
    return load(EXERCISES[exercise])()


def load_family(exercise: str) -> Any:
    """The one instance of the exercise's family."""
    if exercise in EXERCISES:
        return _built_in_family(exercise)
    if is_available(exercise):
        return plugins().families[exercise]
    unknown = Text(
        "There is no exercise “{name}”. There are: {known}.", name=exercise, known=exercise_names()
    )
    raise ExerciseUnavailable(exercise, plugins().faults.get(exercise, unknown))


def home_of(exercise: str, edition: int) -> str:
    """The module whose catalogues translate the exercise's stored words."""
    if exercise in EXERCISES:
        module = f"exercises.families.{EXERCISES[exercise].partition(':')[0]}"
        return module + FIRST_EDITION if edition == 1 else module
    return type(load_family(exercise)).__module__ if is_available(exercise) else SHARED


def units_of(exercise: str) -> Sequence[OwnUnit]:
    """The units that an exercise of another package brings with it."""
    return (
        load_family(exercise).units if exercise not in EXERCISES and is_available(exercise) else ()
    )
