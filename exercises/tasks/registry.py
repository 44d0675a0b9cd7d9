"""Where each exercise and each kind of mechanism file is. Each is imported when first asked for.

They are named by strings, so that marking can find a task's exercise though it lies below them.
"""

from functools import cache
from importlib import import_module
from typing import Any

from exercises.language.i18n import InputError, Text

EXERCISES = {
    "gear-train": "gear_train.family:GearTrainFamily",
    "translating-cam": "cams.translating:TranslatingCamFamily",
    "disc-cam": "cams.disc:DiscCamFamily",
    "intermittent": "intermittent.family:IntermittentFamily",
    "power-flow": "power_flow.family:PowerFlowFamily",
    "planetary-design": "planetary_design.family:PlanetaryDesignFamily",
    "structure": "structure.family:StructureFamily",
    "conveyor": "conveyor.family:ConveyorFamily",
}

MECHANISM_KINDS = {
    "gear-train": "gear_train.report:report",
    "cam": "cams.report:report",
    "intermittent": "intermittent.report:report",
    "compound-planetary": "power_flow.report:report",
    "planetary-schemes": "power_flow.schemes_report:report",
    "planetary-design": "planetary_design.report:report",
    "structure": "structure.report:report",
    "conveyor": "conveyor.report:report",
}


def load(place: str) -> Any:
    module, name = place.split(":")
    return getattr(import_module(f"exercises.families.{module}"), name)


@cache
def load_family(exercise: str) -> Any:
    """The one instance of the exercise's family."""
    if exercise not in EXERCISES:
        raise InputError(
            Text(
                "There is no exercise “{name}”. There are: {known}.",
                name=exercise,
                known=list(EXERCISES),
            )
        )
    return load(EXERCISES[exercise])()
