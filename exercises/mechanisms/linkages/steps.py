"""The steps of a structural analysis, which the conveyor begins with too."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from exercises.formula.tree import Formula, Number, Ref, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.answers import FORMULA, GROUPS, KINDS
from exercises.mechanisms.linkages.kind_notation import Named, kind_name, kinds_text
from exercises.mechanisms.linkages.miscounts import REDUNDANT, ROLLER_SPIN, Miscount
from exercises.mechanisms.linkages.places import Place
from exercises.mechanisms.linkages.wording import class_numeral, kind_words
from exercises.tasks import EXACT, Step
from solver.structure.analysis import Structure, group_text
from solver.structure.chain import Pair, in_order
from solver.structure.groups import Group

_SHARES = {
    "moving_links": Fraction(1, 4),
    "lower_pairs": Fraction(3, 8),
    "higher_pairs": Fraction(3, 16),
    # These three are nearly always 0 or 1, and W can be read off the drivers.
    "redundant": Fraction(1, 16),
    "local": Fraction(1, 16),
    "mobility": Fraction(1, 16),
}


def _pair_list(pairs: Iterable[Pair], places: Sequence[Place]) -> list[str]:
    letters = {pair: place.letter for place in places for pair in place.pairs}
    return sorted(f"{letters.get(pair, '')}({'–'.join(in_order(pair.links))})" for pair in pairs)


def _workings(structure: Structure, places: Sequence[Place]) -> Iterator[tuple[str, Text]]:
    chain = structure.chain
    yield "moving_links", Text("All but the frame: {links}.", links=in_order(chain.moving_links))
    for name, kind, text in (
        ("lower_pairs", "R", Text("Hinges: {pairs}.")),
        ("lower_pairs", "P", Text("Sliding pairs: {pairs}.")),
        ("lower_pairs", "rolling", Text("Rolling without slip: {pairs}.")),
        ("higher_pairs", "higher", Text("Contacts that both roll and slide: {pairs}.")),
    ):
        if pairs := [pair for pair in chain.pairs if pair.type == kind]:
            yield name, text.filled(pairs=_pair_list(pairs, places))
    for place in places:
        if (count := len(place.hinged_links)) > 2:
            words = Text("Links that meet at {at}: {count}.", at=place.letter, count=count)
            yield "lower_pairs", words
    for link in structure.redundant_links:
        words = Text(
            "Link {link} only repeats what others do: its pairs take more than its three freedoms.",
            link=link,
        )
        yield "redundant", words
    for link in structure.local_links:
        yield "local", Text("Link {link} can move without moving anything else.", link=link)


def count_steps(
    structure: Structure, places: Sequence[Place], miscounts: Sequence[Miscount], weight: int
) -> list[Step]:
    """The six counts, which share `weight`."""
    workings = list(_workings(structure, places))
    q, local = Ref("redundant"), Ref("local")
    overlooked = {"redundant": REDUNDANT, "local": ROLLER_SPIN}

    def count(name: str, prompt: Text, symbol: Symbol) -> Step:
        value = getattr(structure, name)
        formula: Formula = Number(value)
        for miscount in reversed(miscounts):
            if change := getattr(miscount, name, 0):
                formula = formula.slipping(miscount.slip, value + change)
        if value and name in overlooked:
            formula = formula.slipping(overlooked[name], 0)
        return Step(
            name,
            str(value),
            prompt,
            "mobility",
            symbol=symbol,
            formula=formula,
            tolerance=EXACT,
            weight=weight * _SHARES[name],
            working=tuple(text for step, text in workings if step == name),
        )

    mobility = (
        3 * Ref("moving_links")
        - (2 * Ref("lower_pairs") + Ref("higher_pairs"))
        + (q.slipping(REDUNDANT, 0) if structure.redundant else q)
        - (local.slipping(ROLLER_SPIN, 0) if structure.local else local)
    )
    return [
        count("moving_links", Text("Moving links"), Symbol("n")),
        count("lower_pairs", Text("Lower pairs"), Symbol("p", "5")),
        count("higher_pairs", Text("Higher pairs"), Symbol("p", "4")),
        count("redundant", Text("Redundant constraints"), Symbol("q")),
        count("local", Text("Local mobilities"), Symbol("W", "L")),
        Step(
            "mobility",
            str(structure.mobility),
            Text("Degrees of freedom, without the local ones"),
            "mobility",
            symbol=Symbol("W"),
            formula=mobility,
            tolerance=EXACT,
            weight=weight * _SHARES["mobility"],
        ),
    ]


def group_steps(
    structure: Structure, places: Sequence[Place], groups_weight: int, formula_weight: int
) -> list[Step]:
    as_drawn = _as_drawn(structure)
    stages = [
        Text(
            "Then {pairs} hold {group} still: {kind}, class {numeral}.",
            pairs=_pair_list((as_drawn[pair] for pair in group.pairs), places),
            group=group_text(group.links),
            kind=kind_words(group),
            numeral=class_numeral(group.assur_class),
        )
        for group in structure.groups
    ]
    start = Text("Stop the frame and the drivers: {links}.", links=structure.chain.drivers)
    choice = [Text("Any one of the links that repeat each other may be the one left out.")]
    return [
        Step(
            "groups",
            ", ".join(f"({'-'.join(group.links)})" for group in structure.groups),
            Text("The groups, each in brackets, in any order"),
            "groups",
            kind=GROUPS,
            tolerance=EXACT,
            weight=Fraction(groups_weight),
            working=(start, *stages, *(choice if structure.redundant_links else ())),
        ),
        Step(
            "formula",
            structure.formula,
            Text("Structure formula"),
            "groups",
            kind=FORMULA,
            tolerance=EXACT,
            weight=Fraction(formula_weight),
            working=(Text("Any order is right in which each group follows those that hold it."),),
        ),
    ]


def kind_steps(structure: Structure, places: Sequence[Place], weight: int) -> list[Step]:
    """The step that asks for the groups' kinds, unless the sheet's rule leaves one unnamed."""
    named = [Named(group.links, kind) for group in structure.groups if (kind := kind_name(group))]
    if len(named) < len(structure.groups):
        return []
    as_drawn = _as_drawn(structure)

    def working(group: Group) -> Text:
        outer, inner = (
            _pair_list(map(as_drawn.__getitem__, pairs), places)
            for pairs in (group.outer, group.inner)
        )
        if not inner:
            return Text("Link {link} is attached by {outer}.", link=group.links[0], outer=outer)
        return Text(
            "{group} is attached by {outer}. Inner pairs: {inner}.",
            group=group_text(group.links),
            outer=outer,
            inner=inner,
        )

    return [
        Step(
            "kinds",
            kinds_text(named),
            Text("Each group with its kind, in any order"),
            "groups",
            kind=KINDS,
            tolerance=EXACT,
            weight=Fraction(weight),
            working=tuple(map(working, structure.groups)),
        )
    ]


def _as_drawn(structure: Structure) -> dict[Pair, Pair]:
    """A group has its free roller's contact as its own. The figure shows it on the roller."""
    return {pair.renamed(structure.chain.holders): pair for pair in structure.chain.pairs}
