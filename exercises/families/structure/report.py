"""What `solve` says about a chain's structure."""

from collections.abc import Iterator
from typing import Any

from exercises.language.faults import worded
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.tables import group_table, summary_table
from exercises.mechanisms.linkages.wording import FAULTS
from exercises.tasks.reports import Report
from solver.structure.analysis import Structure, analyse
from solver.structure.file import read_chain
from solver.structure.results import Solution


def solved(mechanism: Any) -> Structure:
    with worded(FAULTS):
        return analyse(read_chain(mechanism))


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    structure = solution.structure
    tables = [summary_table(structure), *([group_table(structure)] if structure.groups else [])]
    return Report(solution.results, tables, list(warnings_of(structure)))


def freedoms_by_rank(structure: Structure) -> int | None:
    """W from the velocity equations, where the file has dimensions."""
    if not structure.chain.has_dimensions:
        return None
    from solver.structure.velocities import Velocities  # numpy is slow to start.

    return Velocities(structure.chain).freedoms - structure.local


def warnings_of(structure: Structure) -> Iterator[Text]:
    if structure.missing_drivers:
        yield Text(
            "With the drivers stopped, these links can still move: {links}. Further drivers "
            "needed: {count}. The next can act on any of: {places}.",
            links=structure.undriven,
            count=structure.missing_drivers,
            places=structure.driver_places,
        )
    for pair in structure.repeated_pairs:
        yield Text(
            "Links {links} are joined twice. The second pair is taken to repeat the first.",
            links=pair.links,
        )
    by_rank = freedoms_by_rank(structure)
    if by_rank is None and structure.redundant > 2 * len(structure.repeated_pairs):
        yield Text(
            "The drivers can move only if the dimensions satisfy the redundant constraints, as a "
            "parallelogram's do. Otherwise the chain is locked, or has too many drivers."
        )
    if by_rank not in (None, structure.mobility):
        yield Text(
            "With these dimensions, in this position, the velocity equations give W = {by_rank}, "
            "and not {counted}.",
            by_rank=by_rank,
            counted=structure.mobility,
        )
