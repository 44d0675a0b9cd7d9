"""What `solve` says about a compound planetary."""

from typing import Any

from exercises.families.power_flow.wording import FAULTS, cutting_rings
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.mechanisms.gears.power_tables import differential_table, end_table, flow_summary
from exercises.mechanisms.gears.real_units import LOADS
from exercises.tasks.reports import Report, Table, exact_text, quantity_text
from solver.power.real_loads import RealLoads
from solver.power.results import Solution
from solver.power.train import CompoundTrain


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
    if solution.loads:
        tables.append(_load_table(solution.train, solution.loads))
    return Report(solution.results, tables, warnings)


def _load_table(train: CompoundTrain, loads: RealLoads) -> Table:
    ends = {train.input: loads.input_torque, train.output: loads.output_torque}
    rows = [
        *(
            (gettext("Real torque on shaft {shaft}", shaft=shaft), torque, "N·m")
            for shaft, torque in (ends | loads.other_torques).items()
        ),
        (gettext("Holding torque of the frame"), loads.holding_torque, "N·m"),
        (gettext("Power at the output"), loads.output_power / 1000, "kW"),
        (
            gettext("Circulating power without losses (0 if there is none)"),
            loads.loop_power / 1000,
            "kW",
        ),
    ]
    return Table(
        str(LOADS), (), [(words, quantity_text(float(size), unit)) for words, size, unit in rows]
    )
