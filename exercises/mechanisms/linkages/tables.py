"""A structural analysis as tables."""

from exercises.language.i18n import gettext
from exercises.mechanisms.linkages.wording import class_numeral, kind_words
from exercises.tasks.pairs import DEFAULT_PAIRS, NOTATIONS, PairSymbols
from exercises.tasks.reports import Table
from solver.structure.analysis import Structure, group_text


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


def group_table(structure: Structure, pairs: PairSymbols = NOTATIONS[DEFAULT_PAIRS]) -> Table:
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
    balance = "3n = 2·{} + {}".format(*("".join(symbol[:2]) for symbol in pairs))
    header = (gettext("Links"), balance, gettext("Class"), gettext("Order"))
    return Table(gettext("Structural groups"), (*header, gettext("Kind of group")), rows)
