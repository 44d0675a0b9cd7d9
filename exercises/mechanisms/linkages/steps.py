"""The steps of a structural analysis, which the conveyor begins with too."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exercises.formula.tree import Formula, Number, Ref, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.answers import FORMULA, GROUPS, KINDS
from exercises.mechanisms.linkages.conventions import NAMING_KINDS, formula_conventions
from exercises.mechanisms.linkages.group_working import finding_groups, naming_kinds
from exercises.mechanisms.linkages.kind_notation import Named, kind_name, kinds_text
from exercises.mechanisms.linkages.miscounts import REDUNDANT, ROLLER_SPIN, Miscount
from exercises.mechanisms.linkages.places import Place, pair_name
from exercises.tasks import EXACT, Step
from solver.structure.analysis import Structure
from solver.structure.chain import in_order

_SHARES = {
    "moving_links": Fraction(1, 4),
    "lower_pairs": Fraction(3, 8),
    "higher_pairs": Fraction(3, 16),
    # These three are nearly always 0 or 1, and W can be read off the drivers.
    "redundant": Fraction(1, 16),
    "local": Fraction(1, 16),
    "mobility": Fraction(1, 16),
}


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
            yield name, text.filled(pairs=sorted(pair_name(pair, places) for pair in pairs))
    for place in places:
        if (count := len(place.hinged_links)) > 2:
            words = Text("{count} links meet at {at}.", at=place.letter, count=count)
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
    chain = structure.chain
    return [
        Step(
            "groups",
            ", ".join(f"({'-'.join(group.links)})" for group in structure.groups),
            Text("The groups, each in brackets, in any order"),
            "groups",
            kind=GROUPS,
            tolerance=EXACT,
            weight=Fraction(groups_weight),
            working=tuple(finding_groups(structure, places)),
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
            conventions=formula_conventions(chain.frame, chain.drivers[0]),
        ),
    ]


def kind_steps(structure: Structure, places: Sequence[Place], weight: int) -> list[Step]:
    """The step that asks for the groups' kinds, unless the sheet's rule leaves one unnamed."""
    named = [Named(group.links, kind) for group in structure.groups if (kind := kind_name(group))]
    if len(named) < len(structure.groups):
        return []
    return [
        Step(
            "kinds",
            kinds_text(named),
            Text("Each group with its kind, in any order"),
            "groups",
            kind=KINDS,
            tolerance=EXACT,
            weight=Fraction(weight),
            working=tuple(naming_kinds(structure, places)),
            conventions=NAMING_KINDS,
        )
    ]
