"""What the task tells the student besides the scheme: its givens and its conventions."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.gear_train.signs import Signs
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import is_bevel_differential, stated_sign, worm_of
from exercises.mechanisms.gears.notation import Notation, primed, speed_id, wheel_list
from exercises.tasks import Given
from solver.gears.analysis import Analysis
from solver.gears.stages import Kind
from solver.gears.train import FRAME, PARALLEL, Mesh

_TEETH, _SPEEDS = Text("Teeth"), Text("Given speeds")


def givens(names: Notation) -> tuple[Given, ...]:
    train = names.train
    teeth = [
        Given(name, names.tooth_symbol(gear), Fraction(train.gears[gear].teeth), _TEETH)
        for gear, name in names.tooth_names.items()
    ]
    driven = {train.body[link]: value for link, value in train.speeds.items() if train.body[link]}
    speeds = [Given(speed_id(b), Symbol("n", b), v, _SPEEDS, "rpm") for b, v in driven.items()]
    return (*teeth, *speeds)


def notes(analysis: Analysis, names: Notation, signs: Signs) -> Iterator[Text]:
    train = analysis.train
    driver = train.body[train.input]
    yield Text(
        "The input is {input}, and the output is {output}. A ratio is the driving speed divided "
        "by the driven speed.",
        input=names.link_words(driver),
        output=names.link_words(train.body[train.output]),
    )
    for body in {train.body[link]: None for link in train.speeds}:
        if body and body != driver:
            yield Text("A further motor drives {link}.", link=names.link_words(body))
    if fixed := train.gears_on(FRAME):
        yield Text("Fixed to the frame: {wheels}.", wheels=wheel_list(fixed))
    yield from _counting(analysis, names)
    if names.carriers:
        yield Text("In a planetary's name, A is an external mesh and J an internal one.")
    for mesh in train.meshes:
        if mesh.type == "worm":
            worm = worm_of(train, mesh)
            yield Text(
                "{worm} is a worm, and {symbol} is its number of starts.",
                worm=primed(worm),
                symbol=primed(names.tooth_names[worm]),
            )
    if names.carriers:
        yield Text("A planet's speed is relative to the frame, unless the question says otherwise.")
    yield from _drawn_signs(analysis) if signs is Signs.DRAWN else _stated_signs(analysis, signs)


def _counting(analysis: Analysis, names: Notation) -> Iterator[Text]:
    train = analysis.train
    for body, carrier in names.carriers.items():
        if (count := train.planet_count(body)) > 1:
            yield Text(
                "Equal planets on carrier {name}: {count}. One is drawn: count only that one.",
                name=primed(carrier),
                count=count,
            )
    if analysis.redundant_meshes:
        yield Text(
            "Meshes that only repeat the others: {count}. They count as pairs, but take away no "
            "freedom.",
            count=analysis.redundant_meshes,
        )
    if any(mesh.type != PARALLEL for mesh in train.meshes):
        yield Text("Count links and pairs as in a plane mechanism, also where axes cross.")


def _drawn_signs(analysis: Analysis) -> Iterator[Text]:
    yield Text(
        "Speeds and ratios have signs. A speed is positive when the near side of its shaft moves "
        "along the arrow marked +."
    )
    if any(mesh.type != PARALLEL for mesh in analysis.train.meshes):
        yield Text("Each group of parallel axes has its own arrow.")
    for stage in analysis.stages:
        if stage.kind in (Kind.WORM, Kind.CROSSED_HELICAL):
            yield Text(
                "{worm} is right-handed: it moves the teeth of wheel {wheel} as an ordinary screw, "
                "turning in place, moves its nut.",
                worm=primed(stage.row[0].driver),
                wheel=primed(stage.row[0].driven),
            )


def _stated_signs(analysis: Analysis, signs: Signs) -> Iterator[Text]:
    train = analysis.train
    yield Text("On parallel axes, a speed or a ratio is negative where the direction is reversed.")
    crossed = [mesh for mesh in train.meshes if mesh.type != PARALLEL]
    if crossed and signs is Signs.PARALLEL_ONLY:
        yield Text("Where an answer is marked “size only”, its sign is not marked: the axes cross.")
        crossed = list(_meshes_whose_sign_counts(analysis))
    yield from (stated_sign(train, mesh) for mesh in crossed)


def _meshes_whose_sign_counts(analysis: Analysis) -> Iterator[Mesh]:
    """Where two motions meet after crossing axes, even sizes depend on the file's signs."""
    train = analysis.train
    driven = [train.body[link] for link in train.speeds if train.body[link]]
    inputs_cross = not all(analysis.are_parallel(driven[0], body) for body in driven)
    for stage in analysis.stages:
        if inputs_cross if stage.row else not is_bevel_differential(train, stage):
            yield from (mesh for mesh in stage.meshes if mesh.type != PARALLEL)
