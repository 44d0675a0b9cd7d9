"""A compound planetary's results, under their public names."""

from typing import Any

from solver.power.file import read_compound
from solver.power.flow import PowerFlow, power_flow
from solver.power.real_loads import RealLoads, real_loads
from solver.power.train import CompoundTrain, End, solve_speeds


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.train = train = read_compound(mechanism)
        self.motion = solve_speeds(train)
        self.flow = power_flow(train, self.motion)
        self.results: dict[str, Any] = {
            "mobility": self.motion.mobility,
            "speeds": {shaft: str(speed) for shaft, speed in self.motion.speeds.items()},
            "summing_shafts": summing_shafts(train),
        }
        if self.motion.ratio:
            self.results["ratio"] = str(self.motion.ratio)
        if self.flow:
            self.results |= flow_results(self.flow)
        self.loads = None
        if self.flow and self.flow.running and train.load:
            self.loads = real_loads(self.flow, self.flow.running, train.load)
            self.results |= _load_results(self.loads)


def _load_results(loads: RealLoads) -> dict[str, Any]:
    sizes = dict(vars(loads))
    others = {shaft: float(torque) for shaft, torque in sizes.pop("other_torques").items()}
    return {name: float(size) for name, size in sizes.items()} | (
        {"other_torques": others} if others else {}
    )


def summing_shafts(train: CompoundTrain) -> list[str | None]:
    return [
        None if d.summing_member is None else d.shafts[d.summing_member]
        for d in train.differentials
    ]


def flow_results(flow: PowerFlow, with_losses: bool = True) -> dict[str, Any]:
    results: dict[str, Any] = {
        "torques": {shaft: str(torque) for shaft, torque in flow.outer_torques.items()},
        "end_torques": _by_end(flow, flow.torques),
        "end_powers": _by_end(flow, flow.powers),
        "relative_powers": list(map(str, flow.relative_powers)),
        "circulating_power": str(flow.circulating_power),
    }
    if with_losses:
        results["efficiency"] = float(flow.efficiency)
        if flow.running:
            results["exponents"] = list(flow.running.exponents)
            results["losses"] = list(map(float, flow.running.losses))
        if flow.reverse:
            results["reverse_efficiency"] = float(flow.reverse.efficiency)
            results["self_locking"] = not flow.reverse.efficiency
    return results


def _by_end(flow: PowerFlow, values: dict[End, Any]) -> list[dict[str, str]]:
    return [
        {key: str(values[End(index, member)]) for member, key in enumerate(("a", "b", "carrier"))}
        for index in range(len(flow.train.differentials))
    ]
