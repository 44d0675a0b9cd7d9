"""What `solve` says about a compound planetary."""

from typing import Any

from exercises.families.power_flow.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.power_tables import (
    differential_table,
    end_table,
    flow_results,
    flow_summary,
    summing_shafts,
)
from exercises.tasks.reports import Report, Table, exact_text
from solver.power.file import read_compound
from solver.power.flow import power_flow
from solver.power.train import solve_speeds


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        train = read_compound(mechanism)
        motion = solve_speeds(train)
    results: dict[str, Any] = {
        "mobility": motion.mobility,
        "speeds": {shaft: str(speed) for shaft, speed in motion.speeds.items()},
        "summing_shafts": summing_shafts(train),
    }
    summary = [(gettext("Degrees of freedom"), str(motion.mobility))]
    if motion.ratio:
        results["ratio"] = str(motion.ratio)
        summary.append((gettext("Overall ratio"), exact_text(motion.ratio)))
    flow = power_flow(train, motion)
    outer = flow.outer_torques if flow else {}
    shafts = [
        (shaft, exact_text(speed), exact_text(outer[shaft]) if shaft in outer else "")
        for shaft, speed in motion.speeds.items()
    ]
    header = (gettext("Shaft"), gettext("Speed"), gettext("Outer torque"))
    tables = [
        Table(gettext("Compound planetary"), (), summary + (flow_summary(flow) if flow else [])),
        Table(gettext("Shafts"), header, shafts),
    ]
    if not flow:
        return Report(results, tables, [FAULTS["open-torques"]])
    warnings = [] if flow.running else [Text("The train locks when its input drives.")]
    tables += [differential_table(flow), end_table(flow)]
    return Report(results | flow_results(flow), tables, warnings)
