"""The registry of exercises and of mechanism kinds. Each is imported when first asked for."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any

from exercises.i18n import InputError, Text

if TYPE_CHECKING:
    from exercises.families.base import Family
    from exercises.reports import Report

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


def _load(place: str) -> Any:
    module, name = place.split(":")
    return getattr(import_module(f"{__name__}.{module}"), name)


@cache
def get_family(exercise: str) -> "Family":
    if exercise not in EXERCISES:
        raise InputError(
            Text(
                "There is no exercise “{name}”. There are: {known}.",
                name=exercise,
                known=list(EXERCISES),
            )
        )
    family: Family = _load(EXERCISES[exercise])()
    return family


def get_reporter(mechanism: Any) -> Callable[[Any], "Report"]:
    if not isinstance(mechanism, dict) or not isinstance(mechanism.get("kind"), str):
        raise InputError(
            Text(
                "A mechanism file is an object with a “kind”: one of {known}.",
                known=list(MECHANISM_KINDS),
            )
        )
    if mechanism["kind"] not in MECHANISM_KINDS:
        raise InputError(
            Text(
                "kind: there is no mechanism “{name}”. There are: {known}.",
                name=mechanism["kind"][:40],
                known=list(MECHANISM_KINDS),
            )
        )
    reporter: Callable[[Any], Report] = _load(MECHANISM_KINDS[mechanism["kind"]])
    return reporter
