"""What the task tells the student besides the scheme: its givens and its conventions."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import is_bevel_differential, worm_of
from exercises.mechanisms.gears.notation import Notation, primed, speed_id, wheel_list
from exercises.tasks import Given
from solver.gears.analysis import Analysis
from solver.gears.train import PARALLEL, Mesh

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


def notes(analysis: Analysis, names: Notation) -> Iterator[Text]:
    train = analysis.train
    driver = train.body[train.input]
    yield Text(
        "The input is {input}, and the output is {output}. A ratio is the driving speed divided "
        "by the driven speed. On parallel axes, a speed or a ratio is negative where the "
        "direction is reversed.",
        input=names.link_words(driver),
        output=names.link_words(train.body[train.output]),
    )
    for body in {train.body[link]: None for link in train.speeds}:
        if body and body != driver:
            yield Text("A further motor drives {link}.", link=names.link_words(body))
    for body, carrier in names.carriers.items():
        if (count := train.planet_count(body)) > 1:
            yield Text(
                "Equal planets on carrier {name}: {count}. One of them is drawn.",
                name=primed(carrier),
                count=count,
            )
    if analysis.redundant_meshes:
        yield Text("Meshes that only repeat the others: {count}.", count=analysis.redundant_meshes)
    crossed = [mesh for mesh in train.meshes if mesh.type != PARALLEL]
    for mesh in crossed:
        if mesh.type == "worm":
            worm = worm_of(train, mesh)
            yield Text(
                "{worm} is a worm, and {symbol} is its number of starts.",
                worm=primed(worm),
                symbol=primed(names.tooth_names[worm]),
            )
    if crossed:
        yield Text("Where an answer is marked “size only”, its sign is not marked: the axes cross.")
    for mesh in _meshes_whose_sign_counts(analysis):
        yield Text(
            "Take the ratio of mesh {mesh} with the sign {sign}.",
            mesh="–".join(wheel_list(mesh.gears)),
            sign="+" if train.sign(mesh) > 0 else "−",
        )


def _meshes_whose_sign_counts(analysis: Analysis) -> Iterator[Mesh]:
    """Where two motions meet after crossing axes, even sizes depend on the file's signs."""
    train = analysis.train
    driven = [train.body[link] for link in train.speeds if train.body[link]]
    inputs_cross = not all(analysis.are_parallel(driven[0], body) for body in driven)
    for stage in analysis.stages:
        if inputs_cross if stage.row else not is_bevel_differential(train, stage):
            yield from (mesh for mesh in stage.meshes if mesh.type != PARALLEL)
