"""A train to crank: each plane of wheels with its teeth, and every link at its true speed."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from exercises.figures.bench import CRANK, Bench, Counter, Turns, View
from exercises.figures.shapes import Figure
from exercises.language.i18n import gettext
from exercises.mechanisms.gears.bench.parts import SQUARE, colour_of, dial, turns_of
from exercises.mechanisms.gears.bench.side_views import rack_movers
from exercises.mechanisms.gears.bench.stage_views import StageViews
from exercises.mechanisms.gears.notation import primed, wheel_list
from exercises.mechanisms.gears.scheme.description import describe
from solver.gears.analysis import Analysis
from solver.gears.kinematics import independent_speeds, willis_terms
from solver.gears.train import FRAME, GearTrain


def gear_bench(analysis: Analysis, scheme: Figure | None = None) -> Bench:
    """With counters on the input and the output."""
    train, speeds = analysis.train, analysis.motion.speeds
    bench = _train_bench(analysis, scheme)
    output = float(speeds[train.output] / speeds[_cranked(train, speeds[train.input] != 0)])
    counters = [*bench.counters, Counter(gettext("Turns of the output"), (0, output))]
    goal = None
    if experiment := analysis.experiment:
        words = gettext(
            "Crank until the output has made {share} turn", share=str(experiment.output_turns)
        )
        goal = words, float(experiment.input_turns)
    predictions = ("turns", "ratio") if goal else (f"speed.{train.body[train.output]}",)
    return replace(bench, counters=counters, predictions=predictions, goal=goal)


def lab_bench(analysis: Analysis, scheme: Figure | None) -> Bench:
    """The output has only a pointer. Nothing in it is worked out from more than one mesh."""
    train = analysis.train
    output = train.body[train.output]
    pointer = dial(colour_of(train, output), turns_of(output), gettext("Output shaft"))
    return replace(_train_bench(analysis, scheme), dial=pointer)


def _train_bench(analysis: Analysis, scheme: Figure | None) -> Bench:
    train = analysis.train
    stages = [
        StageViews(train, stage.meshes, gettext("Stage {number}", number=number))
        for number, stage in enumerate(analysis.stages, 1)
    ]
    return wheels_bench(train, stages, scheme, analysis.motion.speeds[train.input] != 0)


def wheels_bench(
    train: GearTrain, stages: Sequence[StageViews], scheme: Figure | None, input_turns: bool = True
) -> Bench:
    """The stages' views, with a counter on the input alone."""
    views, parts = [view for stage in stages for view in stage.views], list(train.gears)
    if rack := train.rack:
        names = wheel_list((rack.pinion, rack.name))
        title = gettext("Pinion and rack: {names}", names=names)
        views.append(View(list(rack_movers(train, rack)), SQUARE, title))
        parts.append(rack.name)
    first, *more = views
    return Bench(
        first.movers,
        first.bounds,
        [Counter(gettext("Turns of the input"), (0, input_turns))],
        describe(train),
        title=first.title,
        more_views=more,
        notes=list(dict.fromkeys(str(note) for stage in stages for note in stage.notes)),
        gearing=list(_gearing(train, _cranked(train, input_turns))),
        scheme=scheme,
        parts={part: primed(part) for part in (*parts, *train.carriers.values())},
    )


def _cranked(train: GearTrain, input_turns: bool) -> str:
    """The link that the crank turns: the input, or where that stands still, one that is driven."""
    return train.input if input_turns else next(link for link, n in train.speeds.items() if n)


def _gearing(train: GearTrain, cranked: str) -> Iterator[Turns]:
    """What the task itself gives: each mesh's two sizes, and the speeds of the driven links."""
    yield {train.body[cranked]: 1, CRANK: -1}
    for mesh in train.meshes:
        terms: dict[str, float] = {}
        for body, sign, gear in willis_terms(train, mesh):
            size = train.gears[gear].size * mesh.grip(gear)
            terms[body] = terms.get(body, 0) + sign * float(size)
        yield terms
    given = {train.body[link]: float(n) for link, n in independent_speeds(train).items()}
    given.pop(FRAME, None)
    if leader := next((body for body, speed in given.items() if speed), None):
        yield from (
            {body: given[leader], leader: -n} for body, n in given.items() if body != leader
        )
