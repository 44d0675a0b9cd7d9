"""The power analysis that `solve` adds to a gear train's report."""

from typing import Any

from exercises.language.i18n import gettext, number_text
from exercises.mechanisms.gears.power_tables import (
    differential_table,
    flow_results,
    flow_summary,
    summing_shafts,
)
from exercises.tasks.reports import Table
from solver.gears.train import PARALLEL, GearTrain
from solver.power.flow import power_flow
from solver.power.from_gears import (
    BEVEL_MESH,
    EXTERNAL_MESH,
    INTERNAL_MESH,
    as_differentials,
    frame_name,
    losses_are_known,
)
from solver.power.train import solve_speeds


def power_section(gears: GearTrain) -> tuple[dict[str, Any], list[Table]]:
    title = gettext("Power flow")
    train = as_differentials(gears)
    flow = train and power_flow(train, solve_speeds(train))
    if not flow:
        why = gettext(
            "Not found: statics does not settle this train's torques, or no power passes its "
            "meshes between central shafts."
        )
        return {"unavailable": why}, [Table(title, (), [(why,)])]
    with_losses = losses_are_known(gears)
    results = {
        "differentials": [
            {"a": d.a, "b": d.b, "carrier": d.carrier, "basic_ratio": str(d.basic_ratio)}
            | ({"basic_efficiency": float(d.basic_efficiency)} if with_losses else {})
            for d in flow.train.differentials
        ],
        "fixed": list(flow.train.fixed),
        "summing_shafts": summing_shafts(flow.train),
        **flow_results(flow, with_losses),
    }
    if any(mesh.type != PARALLEL for mesh in gears.meshes):
        results["torques"].pop(frame_name(gears), None)  # Torques about crossed axes do not add.
    summary = flow_summary(flow, with_losses)
    if with_losses:
        assumed = {"external": EXTERNAL_MESH, "internal": INTERNAL_MESH, "bevel": BEVEL_MESH}
        results["assumed_mesh_efficiency"] = {mesh: float(share) for mesh, share in assumed.items()}
        words = gettext(
            "{external} external, {internal} internal, {bevel} bevel",
            **{mesh: number_text(share) for mesh, share in assumed.items()},
        )
        summary.append((gettext("Efficiency assumed for a mesh"), words))
    else:
        words = gettext("not found: it depends on the lead angle of a worm or helical wheel")
        summary.append((gettext("Efficiency of the train"), words))
    return results, [Table(title, (), summary), differential_table(flow, (), with_losses)]
