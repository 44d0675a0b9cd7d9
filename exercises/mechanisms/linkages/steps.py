"""The steps of a structural analysis, which the conveyor begins with too."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from exercises.formula.tree import Formula, Number, Ref, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.answers import FORMULA, GROUPS
from exercises.mechanisms.linkages.miscounts import REDUNDANT, ROLLER_SPIN, Miscount
from exercises.mechanisms.linkages.places import Place
from exercises.mechanisms.linkages.wording import class_numeral, kind_words
from exercises.tasks import EXACT, Step
from solver.structure.analysis import Structure, group_text
from solver.structure.chain import Pair, in_order

_HALF = Fraction(1, 2)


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
    structure: Structure, places: Sequence[Place], miscounts: Sequence[Miscount]
) -> list[Step]:
    workings = list(_workings(structure, places))
    q, local = Ref("redundant"), Ref("local")
    overlooked = {"redundant": REDUNDANT, "local": ROLLER_SPIN}

    def count(name: str, prompt: Text, symbol: Symbol, weight: Fraction = Fraction(1)) -> Step:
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
            weight=weight,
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
        count("lower_pairs", Text("Lower pairs"), Symbol("p", "1")),
        count("higher_pairs", Text("Higher pairs"), Symbol("p", "2"), _HALF),
        count("redundant", Text("Redundant constraints"), Symbol("q"), _HALF),
        count("local", Text("Local mobilities"), Symbol("W", "L"), _HALF),
        Step(
            "mobility",
            str(structure.mobility),
            Text("Degrees of freedom, without the local ones"),
            "mobility",
            symbol=Symbol("W"),
            formula=mobility,
            tolerance=EXACT,
            weight=_HALF,
        ),
    ]


def group_steps(structure: Structure, places: Sequence[Place], weight: int) -> list[Step]:
    # A group has its free roller's contact as its own. The figure shows it on the roller.
    as_drawn = {pair.renamed(structure.chain.holders): pair for pair in structure.chain.pairs}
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
            weight=Fraction(weight),
            working=(start, *stages, *(choice if structure.redundant_links else ())),
        ),
        Step(
            "formula",
            structure.formula,
            Text("Structure formula"),
            "groups",
            kind=FORMULA,
            tolerance=EXACT,
            weight=Fraction(weight),
            working=(Text("Any order is right in which each group follows those that hold it."),),
        ),
    ]


def notation_note(frame: str, driver: str) -> Text:
    return Text(
        "Write a group as its links in brackets. The structure formula lists the drivers and then "
        "the groups in an order in which they can be attached, as in ({frame}-{driver}) → (a-b) → "
        "c. Keep the higher pairs as they are, and leave out freely spinning rollers and redundant "
        "links. Classes need not be given; if you give them, a dyad is of class II.",
        frame=frame,
        driver=driver,
    )
