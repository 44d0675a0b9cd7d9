"""What `solve` says about a chain's structure."""

from collections.abc import Iterator
from typing import Any

from exercises.families.structure.wording import FAULTS, class_numeral, kind_words
from exercises.faults import worded
from exercises.i18n import Text, gettext
from exercises.reports import Report, Table
from solver.structure.analysis import Structure, analyse, group_text
from solver.structure.file import read_chain


def solved(mechanism: Any) -> Structure:
    with worded(FAULTS):
        return analyse(read_chain(mechanism))


def report(mechanism: Any) -> Report:
    structure = solved(mechanism)
    tables = [summary_table(structure), *([group_table(structure)] if structure.groups else [])]
    return Report(results_of(structure), tables, list(warnings_of(structure)))


def results_of(structure: Structure) -> dict[str, Any]:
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


def summary_table(structure: Structure) -> Table:
    rows = [
        (gettext("Moving links"), str(structure.moving_links)),
        (gettext("Lower pairs"), str(structure.lower_pairs)),
        (gettext("Higher pairs"), str(structure.higher_pairs)),
        (gettext("Redundant constraints"), str(structure.redundant)),
        (gettext("Local mobilities"), str(structure.local)),
        (gettext("Degrees of freedom"), str(structure.mobility)),
        (gettext("Redundant links"), ", ".join(structure.redundant_links)),
        (gettext("Links with a local mobility"), ", ".join(structure.local_links)),
        (gettext("Structure formula"), structure.formula),
    ]
    return Table(gettext("Structure"), (), [row for row in rows if row[1]])


def group_table(structure: Structure) -> Table:
    rows = [
        (
            group_text(group.links),
            f"3·{len(group.links)} {'<' if group.surplus else '='} "
            f"2·{group.lower_pairs} + {group.higher_pairs}",
            class_numeral(group.assur_class),
            str(group.order),
            str(kind_words(group)),
        )
        for group in structure.groups
    ]
    header = (gettext("Links"), "3n = 2·p1 + p2", gettext("Class"), gettext("Order"))
    return Table(gettext("Structural groups"), (*header, gettext("Kind of group")), rows)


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
