"""The steps of Chebyshev's formula."""

from collections.abc import Iterator

from exercises.families.gear_train import weights
from exercises.figures.shapes import link_part
from exercises.formula.tree import Formula, Number, Ref, Slip, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, wheel_list
from exercises.tasks import EXACT, Step
from solver.gears.analysis import Analysis
from solver.gears.train import FRAME

CHEBYSHEV = 3 * Ref("moving_links") - 2 * Ref("lower_pairs") - Ref("higher_pairs")


def _miscounts(names: Notation) -> Iterator[tuple[Slip, int, int]]:
    """Each way to miscount, with the links (and so bearings) and the meshes that it adds."""
    train = names.train
    if fixed := train.gears_on(FRAME):
        yield Slip("fixed-link-counted", tuple(fixed)), len({train.gears[g].link for g in fixed}), 0

    spare = {carrier: train.planet_count(carrier) - 1 for carrier in names.carriers}
    planets = [body for body in train.moving_bodies if spare.get(train.carrier_of(body))]
    if planets:
        yield (
            Slip("all-planets-counted", tuple(map(link_part, planets))),
            sum(spare[train.carrier_of(planet)] for planet in planets),
            sum(spare.get(holder, 0) for holder in train.holders.values()),
        )

    members = {b: len(train.gears_on(b)) + (b in names.carriers) for b in train.moving_bodies}
    blocks = tuple(link_part(body) for body, count in members.items() if count > 1)
    for extra in range(1, sum(members.values()) - len(members) + 1):
        yield Slip("block-counted-twice", blocks, extra), extra, 0


def count_steps(analysis: Analysis, names: Notation) -> list[Step]:
    train, counts = analysis.train, analysis.counts
    miscounts = list(_miscounts(names))

    def count(name: str, prompt: Text, symbol: Symbol, value: int, working: Text) -> Step:
        formula: Formula = Number(value)
        for slip, links, meshes in reversed(miscounts):
            if extra := meshes if name == "higher_pairs" else links:
                formula = formula.slipping(slip, value + extra)
        return Step(
            name,
            str(value),
            prompt,
            "mobility",
            symbol=symbol,
            formula=formula,
            tolerance=EXACT,
            weight=weights.COUNT,
            working=(working,),
        )

    links = [
        "–".join(wheel_list([*train.gears_on(body), *filter(None, [names.carriers.get(body)])]))
        for body in train.moving_bodies
    ]
    meshes = [primed(f"{mesh.first}–{mesh.second}") for mesh in train.meshes]
    bearings = Text("Each moving link turns in one bearing.")
    if rack := train.rack:
        links.append(primed(rack.name))
        meshes.append(primed(f"{rack.pinion}–{rack.name}"))
        bearings = Text(
            "The rack slides in one guide, and each other moving link turns in one bearing."
        )
    redundant = analysis.redundant_meshes
    return [
        count(
            "moving_links",
            Text("Moving links"),
            Symbol("n"),
            counts.moving_links,
            Text("What is fixed to one shaft is one link: {links}.", links=links),
        ),
        count(
            "lower_pairs",
            Text("Lower pairs"),
            Symbol("p", "5"),
            counts.lower_pairs,
            bearings,
        ),
        count(
            "higher_pairs",
            Text("Higher pairs"),
            Symbol("p", "4"),
            counts.higher_pairs,
            Text("Each mesh is a higher pair: {meshes}.", meshes=meshes),
        ),
        Step(
            "mobility",
            str(analysis.motion.mobility),
            Text("Degrees of freedom"),
            "mobility",
            symbol=Symbol("W"),
            formula=CHEBYSHEV + redundant if redundant else CHEBYSHEV,
            tolerance=EXACT,
            weight=weights.COUNT,
        ),
    ]
