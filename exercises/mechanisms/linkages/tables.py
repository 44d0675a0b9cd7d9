"""A structural analysis as tables."""

from typing import Any

from exercises.language.i18n import gettext
from exercises.mechanisms.linkages.wording import class_numeral, kind_words
from exercises.tasks.reports import Table
from solver.structure.analysis import Structure, group_text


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
