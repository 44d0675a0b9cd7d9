"""The exercises, as the front page and the choice of an exercise list them."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from exercises.families import exercise_names, get_family

_SUMMARIES = {
    "gear-train": _("Stage ratios and speeds"),
    "gear-pair": _("Involute teeth and profile shifts"),
    "translating-cam": _("Pressure angle and stroke"),
    "disc-cam": _("Motion, pressure angle and size"),
    "cam-profile": _("Peaks of motion, and the profile"),
    "intermittent": _("Phases and peak loads"),
    "power-flow": _("Torques and efficiency"),
    "planetary-design": _("Choosing tooth counts"),
    "structure": _("Mobility and Assur groups"),
    "conveyor": _("Transfer functions"),
    "linkage": _("Velocity and acceleration diagrams"),
}


@dataclass(frozen=True)
class Exhibit:
    name: str
    title: str
    summary: str


def exhibits() -> list[Exhibit]:
    """Every exercise that can be set. One from another package is summed up by its first level."""
    families = {name: get_family(name) for name in exercise_names()}
    return [
        Exhibit(name, str(family.title), str(_SUMMARIES.get(name) or family.levels[1]))
        for name, family in families.items()
    ]
