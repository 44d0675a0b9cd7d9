"""What `solve` says about a gear train."""

from contextlib import suppress
from typing import Any

from exercises.families.gear_train.power_report import power_section
from exercises.families.gear_train.wording import FAULTS, KINDS, warning
from exercises.language.faults import worded
from exercises.language.i18n import gettext, number_text
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.tasks.reports import Report, Table, exact_text
from solver.errors import MechanismError
from solver.gears.analysis import Analysis, analyse
from solver.gears.file import read_train
from solver.gears.formulas import basic_ratio_formula, ratio_formula
from solver.gears.stages import Stage, chain_ratio
from solver.gears.train import FRAME


def solved(mechanism: Any) -> Analysis:
    with worded(FAULTS):
        return analyse(read_train(mechanism))


def report(mechanism: Any) -> Report:
    analysis = solved(mechanism)
    motion, counts, names = analysis.motion, analysis.counts, Notation(analysis.train)
    stages = [_stage_results(stage, names) for stage in analysis.stages]
    results: dict[str, Any] = {
        "mobility": motion.mobility,
        "moving_links": counts.moving_links,
        "lower_pairs": counts.lower_pairs,
        "higher_pairs": counts.higher_pairs,
        "redundant": analysis.redundant_meshes,
        "stages": stages,
        "speeds": {link: str(speed) for link, speed in motion.speeds.items()},
        "conditions": [
            {"condition": c.code, "gears": list(c.gears), "met": c.met} for c in analysis.conditions
        ],
    }
    summary = [
        (gettext("Moving links"), str(counts.moving_links)),
        (gettext("Lower pairs"), str(counts.lower_pairs)),
        (gettext("Higher pairs"), str(counts.higher_pairs)),
        (gettext("Redundant meshes"), str(analysis.redundant_meshes)),
        (gettext("Degrees of freedom"), str(motion.mobility)),
    ]
    if motion.ratio and (experiment := analysis.experiment):
        results |= {
            "ratio": str(motion.ratio),
            "turns": str(experiment.input_turns),
            "output_turns": str(experiment.output_turns),
        }
        summary.append((gettext("Overall ratio"), exact_text(motion.ratio)))
        formulas = [stage.get("formula") for stage in stages if stage["main"]]
        if None not in formulas:
            results["ratio_formula"] = "*".join(f"({formula})" for formula in formulas) or "1"
            summary.append((gettext("In tooth counts"), results["ratio_formula"]))
        turns = gettext(
            "Input turns for {share} turn of the output", share=str(experiment.output_turns)
        )
        summary.append((turns, exact_text(experiment.input_turns)))
    results["power_flow"], power_tables = power_section(analysis.train)
    tables = [
        Table(gettext("Gear train"), (), summary),
        _stage_table(analysis, names, stages),
        speed_table(analysis),
        *power_tables,
    ]
    return Report(results, tables, [warning(c) for c in analysis.conditions if not c.met])


def _stage_results(stage: Stage, names: Notation) -> dict[str, Any]:
    train, symbol = names.train, names.tooth_names.__getitem__
    results: dict[str, Any] = {
        "kind": stage.kind.value,
        "gears": list(stage.gears),
        "inputs": list(stage.inputs),
        "output": stage.output,
        "main": stage.main,
    }
    if stage.basic:
        results["basic_ratio"] = str(chain_ratio(train, stage.basic.chain))
        results["basic_formula"] = basic_ratio_formula(train, stage.basic).text(symbol)
    if stage.ratio:
        results["ratio"] = str(stage.ratio)
        with suppress(MechanismError):  # A formula past the stated size is left out.
            results["formula"] = ratio_formula(train, stage).text(symbol)
    return results


def _stage_table(analysis: Analysis, names: Notation, results: list[dict[str, Any]]) -> Table:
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


def speed_table(analysis: Analysis, sizes_where_crossed: bool = False) -> Table:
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
        value = number_text(speed) if sizes_where_crossed else exact_text(speed)
        rows.append((primed(link), primed(", ".join(members)), value, ", ".join(remarks)))
    header = (gettext("Link"), gettext("Members"), gettext("Speed, rpm"), "")
    return Table(gettext("Speeds"), header, rows)
