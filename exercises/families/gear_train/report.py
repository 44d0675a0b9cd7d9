"""What `solve` says about a gear train."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from exercises.families.gear_train.power_report import flow_tables, load_table
from exercises.families.gear_train.wording import FAULTS, KINDS, warning
from exercises.language.faults import worded
from exercises.language.i18n import gettext, number_text
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.tasks.reports import Report, Table, exact_text, quantity_text
from solver.gears.analysis import Analysis, analyse
from solver.gears.file import read_train
from solver.gears.loaded import rack_speed
from solver.gears.results import Solution
from solver.gears.stages import chain_ratio
from solver.gears.train import FRAME


def solved(mechanism: Any) -> Analysis:
    """The last few are kept, since each of a task's figures and tables asks."""
    return _solved(_Written(repr(mechanism), mechanism))


@dataclass(frozen=True)
class _Written:
    text: str
    mechanism: Any = field(compare=False)


@lru_cache(maxsize=8)
def _solved(written: _Written) -> Analysis:
    with worded(FAULTS):
        return analyse(read_train(written.mechanism))


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    analysis, results = solution.analysis, solution.results
    tables = [
        _summary_table(analysis, results.get("ratio_formula")),
        _stage_table(analysis, results["stages"]),
        speed_table(analysis),
    ]
    if solution.loads:
        tables.append(load_table(analysis.train, solution.loads))
    if solution.flow:
        tables += flow_tables(analysis.train, solution.flow)
    else:
        why = gettext(
            "Not found: statics does not settle this train's torques, or no power passes its "
            "meshes between central shafts."
        )
        if any(mesh.slip for mesh in analysis.train.meshes):
            why = gettext("Not found for a train with a belt that slips.")
        results = results | {"power_flow": {"unavailable": why}}
        tables.append(Table(gettext("Power flow"), (), [(why,)]))
    return Report(results, tables, [warning(c) for c in analysis.conditions if not c.met])


def _summary_table(analysis: Analysis, formula: str | None) -> Table:
    motion, counts = analysis.motion, analysis.counts
    summary = [
        (gettext("Moving links"), str(counts.moving_links)),
        (gettext("Lower pairs"), str(counts.lower_pairs)),
        (gettext("Higher pairs"), str(counts.higher_pairs)),
        (gettext("Redundant meshes"), str(analysis.redundant_meshes)),
        (gettext("Degrees of freedom"), str(motion.mobility)),
    ]
    if motion.ratio and (experiment := analysis.experiment):
        summary.append((gettext("Overall ratio"), exact_text(motion.ratio)))
        if formula:
            summary.append((gettext("In tooth counts"), formula))
        turns = gettext(
            "Input turns for {share} turn of the output", share=str(experiment.output_turns)
        )
        summary.append((turns, exact_text(experiment.input_turns)))
    train = analysis.train
    for gear in train.unknown:
        summary.append(
            (gettext("Teeth of wheel {name}", name=primed(gear)), str(train.gears[gear].teeth))
        )
    if train.rack and (sliding := rack_speed(analysis)) is not None:
        summary.append(
            (
                gettext("Speed of rack {name}", name=primed(train.rack.name)),
                quantity_text(sliding, "mm/s"),
            )
        )
    return Table(gettext("Gear train"), (), summary)


def _stage_table(analysis: Analysis, results: list[dict[str, Any]]) -> Table:
    names = Notation(analysis.train)
    rows = []
    for number, (stage, found) in enumerate(zip(analysis.stages, results, strict=True), 1):
        ratio = exact_text(stage.ratio) if stage.ratio else ""
        if not stage.ratio and stage.basic:
            held = exact_text(chain_ratio(analysis.train, stage.basic.chain))
            ratio = gettext("{ratio} with the carrier held", ratio=held)
        formula = found.get("formula") or found.get("basic_formula", "")
        members = ", ".join(names.stage_members(stage))
        rows.append((str(number), str(KINDS[stage.kind]), members, ratio, formula))
    header = ("", gettext("Kind"), gettext("Members"), gettext("Ratio"), gettext("In tooth counts"))
    return Table(gettext("Stages"), header, rows)


def speed_table(
    analysis: Analysis, rounded: bool = False, sizes_where_crossed: bool = False
) -> Table:
    train = analysis.train
    rows = []
    for link, speed in analysis.motion.speeds.items():
        body = train.body[link]
        remarks = [gettext("fixed")] if body == FRAME else []
        if link in train.crossed_planets:
            remarks.append(gettext("relative to its carrier"))
        if (
            sizes_where_crossed
            and body
            and not analysis.are_parallel(train.body[train.input], body)
        ):
            speed = abs(speed)
            remarks.append(gettext("size only"))
        members = [gear for gear, wheel in train.gears.items() if wheel.link == link]
        members += [link] if link in train.carriers.values() else []
        value = number_text(speed) if rounded else exact_text(speed)
        rows.append((primed(link), primed(", ".join(members)), value, ", ".join(remarks)))
    header = (gettext("Link"), gettext("Members"), gettext("Speed, rpm"), "")
    return Table(gettext("Speeds"), header, rows)
