"""A `planetary-schemes` file's results: the catalogue, or the trains for a ratio."""

from typing import Any

from solver.power.catalogue import OpenScheme, Scheme, one_coupling_schemes, two_coupling_schemes
from solver.power.file import write_compound
from solver.power.search import Candidate, read_wish, trains_for


class Solution:
    """With a `ratio`, its `candidates`. Without one, the `closed` and `opened` schemes."""

    def __init__(self, mechanism: Any) -> None:
        wish = read_wish(mechanism)
        self.ratio = wish.ratio
        self.results: dict[str, Any]
        if wish.ratio:
            self.candidates = trains_for(wish.ratio, wish)
            trains = [_train_results(candidate) for candidate in self.candidates]
            self.results = {"ratio": str(wish.ratio), "trains": trains}
        else:
            self.closed, self.opened = two_coupling_schemes(), one_coupling_schemes()
            self.results = _catalogue_results(self.closed, self.opened)


def _catalogue_results(closed: list[Scheme], opened: list[OpenScheme]) -> dict[str, Any]:
    return {
        "two_couplings": [
            {"scheme": s.name, "summing_shafts": list(s.group), "circulates": s.circulates}
            for s in closed
        ],
        "one_coupling": [{"scheme": s.name, "summing_ends_coupled": s.group} for s in opened],
    }


def _train_results(candidate: Candidate) -> dict[str, Any]:
    flow = candidate.flow
    return {
        "scheme": candidate.scheme,
        "basic_ratios": [str(d.basic_ratio) for d in flow.train.differentials],
        "efficiency": float(flow.efficiency),
        "circulating_power": str(flow.circulating_power),
        "mechanism": write_compound(flow.train),
    }
