"""How a key finds each group, shows that it is one, and names its kind."""

from collections.abc import Iterable, Iterator, Sequence

from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.conventions import GROUP_CONDITION
from exercises.mechanisms.linkages.places import Place, pair_name
from exercises.mechanisms.linkages.wording import class_numeral, kind_words
from exercises.tasks.teaching import Drawing, WorkedTable, Working
from solver.structure.analysis import Structure, group_text
from solver.structure.chain import Pair
from solver.structure.groups import Group

_PAIRS = {
    "R": Text("hinge {pair}"),
    "P": Text("sliding pair {pair}"),
    "rolling": Text("rolling contact {pair}"),
    "higher": Text("higher pair {pair}"),
}


def pairs_as_drawn(structure: Structure, pairs: Iterable[Pair]) -> list[Pair]:
    """A group has its free roller's contact as its own. The figure shows it on the roller."""
    chain = structure.chain
    drawn = {pair.renamed(chain.holders): pair for pair in chain.pairs}
    return [drawn[pair] for pair in pairs]


def drawing_name(group: Group) -> str:
    return f"group {group_text(group.links)}"


def _named(structure: Structure, pairs: Iterable[Pair], places: Sequence[Place]) -> list[Text]:
    named = sorted((pair_name(p, places), p.type) for p in pairs_as_drawn(structure, pairs))
    return [_PAIRS[kind].filled(pair=name) for name, kind in named]


def finding_groups(structure: Structure, places: Sequence[Place]) -> Iterator[Working]:
    chain = structure.chain
    yield Text("Stop the frame and the drivers: {links}.", links=chain.drivers)
    for roller, holder in chain.holders.items():
        words = Text("Take roller {roller} as part of link {link}, since its spin moves nothing.")
        yield words.filled(roller=roller, link=holder)
    if structure.redundant_links:
        yield Text("Leave out the redundant links: {links}.", links=structure.redundant_links)
        yield Text("Any one of the links that repeat each other may be the one left out.")
    yield Text(
        "Among the links next to stopped ones, look for a smallest set that has no freedom left: "
        "try one link, then two, then more. Count only the set's own links, its inner pairs, and "
        "its pairs with stopped links. Stop that set, and look again."
    )
    yield GROUP_CONDITION
    for group in structure.groups:
        yield from _why_a_group(structure, group, places)
        if chain.parts:
            yield Drawing(drawing_name(group))


def _why_a_group(structure: Structure, group: Group, places: Sequence[Place]) -> Iterator[Working]:
    outer, inner = (_named(structure, pairs, places) for pairs in (group.outer, group.inner))
    if inner:
        yield Text(
            "Links {links} have these pairs with stopped links: {outer}. Between them: {inner}. "
            "No smaller set of them is held still, but together they are.",
            links=group.links,
            outer=outer,
            inner=inner,
        )
    else:
        words = Text("Link {link} is held still by its pairs with stopped links: {outer}.")
        yield words.filled(link=group.links[0], outer=outer)
    yield Text(
        "So {group} is a group: {kind}, class {numeral}.",
        group=group_text(group.links),
        kind=kind_words(group),
        numeral=class_numeral(group.assur_class),
    )
    counts = f"3*{len(group.links)} - 2*{group.lower_pairs} - {group.higher_pairs}"
    yield Equation(f"{counts} = {-group.surplus}")


def naming_kinds(structure: Structure, places: Sequence[Place]) -> Iterator[Working]:
    def cell(pairs: Iterable[Pair]) -> Text | str:
        named = _named(structure, pairs, places)
        return Text("{pairs}", pairs=named) if named else ""

    yield WorkedTable(
        (Text("Group"), Text("Outer pairs"), Text("Inner pairs")),
        ((f'"{group_text(g.links)}"', cell(g.outer), cell(g.inner)) for g in structure.groups),
    )
    for group in (group for group in structure.groups if len(group.links) > 2):
        bases = [link for link in group.links if sum(link in p.links for p in group.inner) > 2]
        if group.assur_class == 3 and bases:
            words = Text("Link {link} has three inner pairs, which make a contour of three.")
            yield words.filled(link=bases[0])
        else:
            words = Text("Inner pairs in the largest closed contour of {group}: {count}.")
            yield words.filled(group=group_text(group.links), count=group.assur_class)
