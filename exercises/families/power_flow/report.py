"""What `solve` says about a compound planetary."""

from typing import Any

from exercises.families.power_flow.wording import FAULTS, cutting_rings
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.power_tables import differential_table, end_table, flow_summary
from exercises.tasks.reports import Report, Table, exact_text
from solver.power.results import Solution


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    motion, flow = solution.motion, solution.flow
    summary = [(gettext("Degrees of freedom"), str(motion.mobility))]
    if motion.ratio:
        summary.append((gettext("Overall ratio"), exact_text(motion.ratio)))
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
    warnings = cutting_rings(solution.train)
    if not flow:
        return Report(solution.results, tables, [FAULTS["open-torques"], *warnings])
    if not flow.running:
        warnings.insert(0, Text("The train locks when its input drives."))
    tables += [differential_table(flow), end_table(flow)]
    return Report(solution.results, tables, warnings)
