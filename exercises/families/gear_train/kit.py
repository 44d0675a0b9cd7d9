"""The stages from which an instructor can build a train to match a model in their lab."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from exercises.families.gear_train.builder import TrainBuilder
from exercises.families.gear_train.wording import KINDS
from exercises.language.i18n import InputError, Text
from exercises.mechanisms.gears.recipes import Recipe
from exercises.tasks.kits import Kit, KitStage
from solver.gears.file import write_train
from solver.gears.stages import Kind

_DRIVER, _DRIVEN, _IDLER = Text("driving wheel"), Text("driven wheel"), Text("idler")
_SUN, _RING, _PLANET, _COUNT = Text("sun"), Text("ring"), Text("planet"), Text("number of planets")
_FIRST, _SECOND = Text("first central wheel"), Text("second central wheel")
_RIMS = Text("planet's first wheel"), Text("planet's second wheel")
_SECOND_SPEED = Text("second input, rpm")

_SIMPLE = {
    "external": (KINDS[Kind.EXTERNAL_PAIR], _DRIVER, _DRIVEN),
    "internal": (KINDS[Kind.INTERNAL_PAIR], _DRIVER, _RING),
    "idler": (Text("Row with one idler"), _DRIVER, _IDLER, _DRIVEN),
    "two-idlers": (Text("Row with two idlers"), _DRIVER, _IDLER, _IDLER, _DRIVEN),
    "idler-ring": (Text("Row with an idler and a ring"), _DRIVER, _IDLER, _RING),
    "bevel": (KINDS[Kind.BEVEL], _DRIVER, _DRIVEN),
    "worm": (KINDS[Kind.WORM], Text("worm's starts"), _DRIVEN),
    "closed-1": (
        Text("Differential closed through an idler"),
        *(
            _SUN,
            *_RIMS,
            _RING,
            Text("wheel on the ring"),
            _IDLER,
            Text("ring on the carrier"),
            _COUNT,
        ),
    ),
    "closed-2": (
        Text("Differential closed through a countershaft"),
        *(_SUN, _PLANET, _RING, Text("wheel on the ring"), Text("countershaft's first wheel")),
        *(Text("countershaft's second wheel"), Text("wheel on the carrier"), _COUNT),
    ),
    "wolfrom": (
        KINDS[Kind.WOLFROM],
        *(_SUN, *_RIMS, Text("fixed ring"), Text("driven ring"), _COUNT),
    ),
}
_SETS = {
    "aj": (KINDS[Kind.AJ_SINGLE], _SUN, _PLANET, _RING),
    "aj-double": (KINDS[Kind.AJ_DOUBLE], _SUN, *_RIMS, _RING),
    "aa": (KINDS[Kind.AA], _FIRST, *_RIMS, _SECOND),
    "jj": (KINDS[Kind.JJ], _FIRST, *_RIMS, _SECOND),
    "aj-differential": (Text("Differential AJ, single planet"), _SUN, _PLANET, _RING),
    "aj-double-differential": (Text("Differential AJ, double planet"), _SUN, *_RIMS, _RING),
    "aa-differential": (Text("Differential AA"), _FIRST, *_RIMS, _SECOND),
    "bevel-differential": (Text("Bevel differential"), _FIRST, _PLANET, _SECOND),
}


def _stages() -> dict[str, KitStage]:
    stages = {make: KitStage(title, tuple(numbers)) for make, (title, *numbers) in _SIMPLE.items()}
    for make, (title, *wheels) in _SETS.items():
        names = {"a": wheels[0], "b": wheels[-1], "H": Text("carrier")}
        driven_twice = make.endswith("differential")
        ways = ["aHb", "Hab"] + ["bHa", "Hba"] * make.startswith("aj") + ["abH"] * driven_twice
        for roles in ways:
            words = Text(
                "{stage}: {start} → {end}", stage=title, start=names[roles[0]], end=names[roles[1]]
            )
            stages[f"{make}:{roles}"] = KitStage(
                words, (*wheels, _COUNT, *[_SECOND_SPEED] * driven_twice)
            )
    return stages


def _assemble(stages: Sequence[tuple[str, Sequence[int]]], speed: Fraction) -> dict[str, Any]:
    builder = TrainBuilder()
    builder.speeds[builder.input] = speed
    for name, numbers in stages:
        meanings = KIT.stages[name].numbers
        wheels = meanings.index(_COUNT) if _COUNT in meanings else len(meanings)
        if min(numbers[: wheels + 1]) < 1:
            raise InputError(Text("Teeth and planets are counted from 1."))
        builder.add_stage(Recipe(*name.split(":")), numbers[:wheels], *numbers[wheels:])
    return write_train(builder.train())


KIT = Kit(_stages(), _assemble, [("external", [20, 40]), ("aj:aHb", [20, 25, 70, 3])])


def stage_words(name: str) -> str:
    """A stage of a layout, without the way that it is driven."""
    make = name.split(":")[0]
    known = _SIMPLE.get(make) or _SETS.get(make)
    return str(known[0] if known else KINDS[Kind(make)])
