"""A structural analysis's results, under their public names."""

from typing import Any

from solver.structure.analysis import Structure, analyse
from solver.structure.file import read_chain


class Solution:
    def __init__(self, mechanism: Any) -> None:
        self.structure = analyse(read_chain(mechanism))
        self.results = structure_results(self.structure)


def structure_results(structure: Structure) -> dict[str, Any]:
    return {
        "moving_links": structure.moving_links,
        "lower_pairs": structure.lower_pairs,
        "higher_pairs": structure.higher_pairs,
        "redundant": structure.redundant,
        "local": structure.local,
        "mobility": structure.mobility,
        "groups": [list(group.links) for group in structure.groups],
        "group_kinds": [
            {"class": group.assur_class, "order": group.order, "kind": group.kind}
            for group in structure.groups
        ],
        "class": structure.assur_class,
        "formula": structure.formula,
        "redundant_links": list(structure.redundant_links),
        "local_links": list(structure.local_links),
        "missing_drivers": structure.missing_drivers,
        "undriven_links": list(structure.undriven),
        "driver_places": list(structure.driver_places),
    }
