"""The step that asks for a stage's kind, and the kinds that it offers."""

from collections.abc import Collection, Iterator

from exercises.families.gear_train.wording import KINDS
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation
from exercises.tasks import EXACT, Step
from solver.gears.analysis import Analysis
from solver.gears.stages import Kind, Stage
from solver.gears.train import FRAME

_PLAIN_EPICYCLICS = {
    Kind.AJ_SINGLE,
    Kind.AJ_DOUBLE,
    Kind.AA,
    Kind.JJ,
    Kind.DIFFERENTIAL,
    Kind.CLOSED_DIFFERENTIAL,
}
_RARE_EPICYCLICS = {Kind.PAIRED_PLANETS, Kind.BEVEL_PLANETARY, Kind.BIPLANETARY}
_CLASSICS = {
    Kind.WOLFROM,
    Kind.SUN_AND_PLANET,
    Kind.RING_AND_PLANET,
    Kind.FERGUSON,
    Kind.HUMPAGE,
    Kind.RAVIGNEAUX,
}
_EPICYCLICS = _PLAIN_EPICYCLICS | _RARE_EPICYCLICS | _CLASSICS
_USUAL = _PLAIN_EPICYCLICS | {
    Kind.EXTERNAL_PAIR,
    Kind.INTERNAL_PAIR,
    Kind.IDLER_ROW,
    Kind.BEVEL,
    Kind.WORM,
}
_FIRST_EDITION = _USUAL | _RARE_EPICYCLICS | {Kind.CROSSED_HELICAL, Kind.COMPOUND}


def naming_rules(analysis: Analysis) -> Iterator[Text]:
    """Humpage's train is also a planetary with bevel wheels, and the like."""
    if {stage.kind for stage in analysis.stages} & (_EPICYCLICS - _USUAL - {Kind.WOLFROM}):
        yield Text("Where several kinds fit a stage, choose the one that says most about it.")


def _has_unusual_kinds(analysis: Analysis) -> bool:
    return any(stage.kind not in _USUAL for stage in analysis.stages)


def kind_step(
    analysis: Analysis, names: Notation, number: int, is_generated: bool, first_edition: bool
) -> Step:
    stage = analysis.stages[number - 1]
    offered: Collection[Kind]
    if first_edition:
        offered = _FIRST_EDITION if _has_unusual_kinds(analysis) else _USUAL
    elif is_generated or not _has_unusual_kinds(analysis):
        offered = _USUAL | {Kind.WOLFROM}
    else:
        offered = _like(analysis, stage)
    return Step(
        f"stage.{number}.kind",
        (stage.kind if stage.kind in offered else Kind.COMPOUND).value,
        Text(
            "Kind of stage {number} ({members})", number=number, members=names.stage_members(stage)
        ),
        "stages",
        kind="choice",
        choices={kind.value: label for kind, label in KINDS.items() if kind in offered},
        tolerance=EXACT,
    )


def _like(analysis: Analysis, stage: Stage) -> set[Kind]:
    """All kinds with a carrier, or all without. Together they would be too many, and the
    question names the stage's carrier anyway."""
    has_carrier = any(analysis.train.holders[mesh] != FRAME for mesh in stage.meshes)
    return {kind for kind in Kind if (kind in _EPICYCLICS) == has_carrier} | {Kind.COMPOUND}
