"""A `planetary-design` file's results: its most compact designs."""

from typing import Any

from solver.design.brief import CARRIER, Brief, read_brief
from solver.design.search import most_compact
from solver.gears.file import write_train
from solver.power.wheels import Wheels

_DESIGNS_LISTED = 10


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.brief = read_brief(mechanism)
        self.designs = most_compact(self.brief, _DESIGNS_LISTED)
        listed = [_design_results(self.brief, wheels) for wheels in self.designs]
        best = {"teeth": dict(listed[0]["teeth"])} if listed else {}
        self.results: dict[str, Any] = {**best, "designs": listed}


def _design_results(brief: Brief, wheels: Wheels) -> dict[str, Any]:
    train = wheels.gear_train(brief.input, brief.output)
    return {
        "teeth": dict(zip(brief.wheel_names, wheels.teeth, strict=True)),
        "ratio": str(brief.ratio_of(wheels)),
        "size": wheels.size,
        "mechanism": write_train(train) | {"planets": {CARRIER: brief.planets}},
    }
