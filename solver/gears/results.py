"""A gear train's results, under their public names."""

from contextlib import suppress
from typing import Any

from solver.errors import MechanismError
from solver.gears.analysis import Analysis, analyse
from solver.gears.file import read_train
from solver.gears.formulas import basic_ratio_formula, ratio_formula, tooth_names
from solver.gears.loaded import Loads, find_loads, rack_speed
from solver.gears.stages import Stage, chain_ratio
from solver.gears.train import GearTrain
from solver.power.flow import PowerFlow, power_flow
from solver.power.from_gears import (
    BEVEL_MESH,
    EXTERNAL_MESH,
    INTERNAL_MESH,
    as_differentials,
    frame_name,
    losses_are_known,
)
from solver.power.results import flow_results, summing_shafts
from solver.power.train import solve_speeds

ASSUMED_EFFICIENCIES = {"external": EXTERNAL_MESH, "internal": INTERNAL_MESH, "bevel": BEVEL_MESH}
# The results that are sentences. The command prints them in the reader's language.
_NO_POWER_FLOW = (
    "Not found: statics does not settle this train's torques, or no power passes its "
    "meshes between central shafts."
)
_BELT_SLIPS = "Not found for a train with a belt that slips."


class Solution:
    def __init__(self, mechanism: Any) -> None:
        train = read_train(mechanism)
        self.analysis = analyse(train)
        compound = as_differentials(train)
        self.flow = power_flow(compound, solve_speeds(compound)) if compound else None
        why = _BELT_SLIPS if any(mesh.slip for mesh in train.meshes) else _NO_POWER_FLOW
        power = _power_results(train, self.flow) if self.flow else {"unavailable": why}
        self.loads = find_loads(self.analysis, train.load) if train.load else None
        self.results: dict[str, Any] = {
            **_motion_results(self.analysis),
            **(_load_results(train, self.loads) if self.loads else {}),
            "power_flow": power,
        }


def _motion_results(analysis: Analysis) -> dict[str, Any]:
    motion, counts, names = analysis.motion, analysis.counts, tooth_names(analysis.train)
    stages = [_stage_results(analysis.train, stage, names) for stage in analysis.stages]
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
    if unknown := analysis.train.unknown:
        results["teeth"] = {gear: analysis.train.gears[gear].teeth for gear in unknown}
    if analysis.train.rack:
        results["rack_speed"] = rack_speed(analysis)
    if experiment := analysis.experiment:
        results |= {
            "ratio": str(motion.ratio),
            "turns": str(experiment.input_turns),
            "output_turns": str(experiment.output_turns),
        }
        formulas = [stage.get("formula") for stage in stages if stage["main"]]
        if None not in formulas:
            results["ratio_formula"] = "*".join(f"({formula})" for formula in formulas) or "1"
    return results


def _load_results(train: GearTrain, loads: Loads) -> dict[str, Any]:
    forces = [None if force is None else float(force) for force in loads.forces.values()]
    if train.rack:
        forces.insert(train.rack.place, float(loads.rack_tooth_force))
    sizes = {
        "input_torque": loads.input_torque,
        "output_torque": loads.output_torque,
        "holding_torque": loads.holding_torque,
        "rack_force": loads.rack_force,
    }
    by_link = {"other_torques": loads.other_torques, "pin_loads": loads.pin_loads}
    return (
        {name: float(size) for name, size in sizes.items() if size is not None}
        | ({"tangential_forces": forces} if forces != [None] * len(forces) else {})
        | {name: {k: float(v) for k, v in of.items()} for name, of in by_link.items() if of}
    )


def _stage_results(train: GearTrain, stage: Stage, names: dict[str, str]) -> dict[str, Any]:
    results: dict[str, Any] = {
        "kind": stage.kind.value,
        "gears": list(stage.gears),
        "inputs": list(stage.inputs),
        "output": stage.output,
        "main": stage.main,
    }
    if stage.basic:
        results["basic_ratio"] = str(chain_ratio(train, stage.basic.chain))
        results["basic_formula"] = basic_ratio_formula(train, stage.basic).text(names.__getitem__)
    if stage.ratio:
        results["ratio"] = str(stage.ratio)
        with suppress(MechanismError):  # A formula past the stated size is left out.
            results["formula"] = ratio_formula(train, stage).text(names.__getitem__)
    return results


def _power_results(train: GearTrain, flow: PowerFlow) -> dict[str, Any]:
    with_losses = losses_are_known(train)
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
    if any(mesh.crosses for mesh in train.meshes):
        results["torques"].pop(frame_name(train), None)  # Torques about crossed axes do not add.
    if with_losses:
        results["assumed_mesh_efficiency"] = {
            mesh: float(share) for mesh, share in ASSUMED_EFFICIENCIES.items()
        }
    return results
