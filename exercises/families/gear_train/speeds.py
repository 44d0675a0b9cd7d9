"""The steps that find every link's speed, each from speeds that are already known."""

from collections.abc import Iterator, Mapping

from exercises.families.gear_train import weights, willis
from exercises.families.gear_train.chains import wheel_size
from exercises.families.gear_train.diagrams import velocity_working
from exercises.families.gear_train.fixed_wheel import share_of_the_carrier, to_the_fixed_wheel
from exercises.families.gear_train.motions import MotionTable
from exercises.families.gear_train.one_fraction import tooth_formula
from exercises.families.gear_train.ratios import (
    crossed_sign,
    crossed_working,
    held_ratio,
    inversion,
    signed,
)
from exercises.families.gear_train.signs import Signs
from exercises.figures.shapes import link_part
from exercises.formula.tree import Formula, Ref, Slip, product, total
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, speed, speed_id
from exercises.tasks import Step
from exercises.tasks.teaching import RESULT, Working
from solver.gears.analysis import Analysis
from solver.gears.formulas import speed_share
from solver.gears.stages import BasicTrain, Kind, Passage, Stage
from solver.gears.train import FRAME, Mesh


def speed_steps(analysis: Analysis, names: Notation, signs: Signs) -> Iterator[Step]:
    train = analysis.train
    driver = train.body[train.input]
    known = {FRAME, *(train.body[link] for link in train.speeds)}
    ratios_so_far: list[Formula] = []
    for number, stage in enumerate(analysis.stages, 1):
        ratio = Ref(f"stage.{number}.ratio")
        shortcuts: list[Formula] = []
        if stage.main and analysis.motion.ratio:
            ratios_so_far.append(ratio)
            if len(ratios_so_far) > 1:
                shortcuts.append(speed(driver) / product(ratios_so_far))
            if stage.output == train.body[train.output]:
                shortcuts.append(speed(driver) / Ref("ratio"))
        while waiting := [body for body in stage.bodies if body not in known]:
            by_mesh = {body: list(_by_meshes(names, stage, body, known)) for body in waiting}
            body = _next_body(names, stage, by_mesh)
            formulas = [formula for _, formula in by_mesh[body]]
            working: tuple[Working, ...] = ()
            if body == stage.output and (own := _by_stage_ratio(stage, ratio)):
                formulas = [own, *formulas, *shortcuts]
                working = tuple(_differential_working(analysis, names, number))
            elif formulas:
                working = tuple(_mesh_working(names, by_mesh[body][0][0], body, signs))
            elif (
                signs is not Signs.PARALLEL_ONLY
                and (ways := to_the_fixed_wheel(train, stage))
                and body not in train.crossed_planets
            ):
                formulas = [_by_the_fixed_wheel(names, stage, ways, body)]
                working = tuple(_fixed_wheel_working(names, stage, ways, body))
            else:
                formulas = [_by_elimination(names, stage, body)]
            checked = train.carrier_of(body) != FRAME and len(by_mesh[body]) > 1
            crossed = body in train.crossed_planets
            plain = train.carrier_of(body) == FRAME and len(stage.inputs) == 1
            known.add(body)
            yield Step(
                speed_id(body),
                str(analysis.motion.speeds[body]),
                Text("Speed of {link}, relative to its carrier", link=names.link_words(body))
                if crossed
                else Text("Speed of {link}", link=names.link_words(body)),
                "speeds",
                symbol=names.speed_symbol(body),
                unit="rpm",
                formula=formulas[0],
                check=formulas[1] if checked else None,
                routes=tuple(formulas[1 + checked :]),
                signed=signs.relate(analysis, driver, body),
                weight=weights.SPEED if plain else weights.SPEED_BY_WILLIS,
                working=working,
            )


def _next_body(
    names: Notation, stage: Stage, by_mesh: dict[str, list[tuple[Mesh, Formula]]]
) -> str:
    """A row goes wheel by wheel. Otherwise the output is first and the planets are last, so that
    a planet can be checked from both of its meshes."""
    if stage.output in by_mesh and not stage.row:
        return stage.output
    return min(by_mesh, key=lambda b: (names.train.carrier_of(b) != FRAME, not by_mesh[b]))


def _by_stage_ratio(stage: Stage, ratio: Formula) -> Formula | None:
    if stage.kind == Kind.DIFFERENTIAL and stage.basic:
        return _by_willis(stage.basic, stage.output, ratio)
    if not stage.ratio:
        return None
    driver = speed(stage.inputs[0])
    return (driver / ratio).slipping(inversion(stage, 2), driver * ratio)


def _differential_working(analysis: Analysis, names: Notation, number: int) -> Iterator[Working]:
    stage = analysis.stages[number - 1]
    if stage.kind == Kind.DIFFERENTIAL and stage.basic:
        yield from willis.with_two_speeds(names, stage, stage.basic)
        yield RESULT
        yield from MotionTable(names, stage, stage.basic).with_two_speeds(analysis.motion.speeds)
        yield from velocity_working(analysis, number)


def _by_willis(basic: BasicTrain, wanted: str, ratio: Formula) -> Formula:
    a, b, carrier = speed(basic.a), speed(basic.b), speed(basic.carrier)
    if wanted == basic.carrier:
        return (a - ratio * b) / (1 - ratio)
    if wanted == basic.a:
        return carrier + ratio * (b - carrier)
    return carrier + (a - carrier) / ratio


def _by_meshes(
    names: Notation, stage: Stage, body: str, known: set[str]
) -> Iterator[tuple[Mesh, Formula]]:
    train = names.train
    for mesh in stage.meshes:
        holder = train.holders[mesh]
        for own in mesh.gears:
            other = mesh.other(own)
            if train.body_of(own) != body or not known >= {holder, train.body_of(other)}:
                continue
            size = wheel_size(names, mesh, other) / wheel_size(names, mesh, own)
            size = size.slipping(
                inversion(stage), wheel_size(names, mesh, own) / wheel_size(names, mesh, other)
            )
            source = speed(train.body_of(other))
            if holder != FRAME and train.gears[other].link not in train.crossed_planets:
                source = source - speed(holder)
            relative = source * signed(names, mesh, size)
            if body in train.crossed_planets and mesh.crosses:
                yield mesh, relative.slipping(crossed_sign(mesh), -relative)
            elif holder == FRAME or body in train.crossed_planets:
                yield mesh, relative
            elif train.carrier_of(body) == holder:
                slip = Slip("relative-planet-speed", (link_part(body), names.carriers[holder]))
                yield mesh, (speed(holder) + relative).slipping(slip, relative)
            else:
                yield mesh, speed(holder) + relative


def _by_the_fixed_wheel(
    names: Notation, stage: Stage, ways: Mapping[str, BasicTrain], body: str
) -> Formula:
    driver = stage.inputs[0]
    formula = speed(driver)
    if body in ways:
        formula = formula * (1 - held_ratio(names, stage, ways[body]))
    return formula / (1 - held_ratio(names, stage, ways[driver])) if driver in ways else formula


def _fixed_wheel_working(
    names: Notation, stage: Stage, ways: Mapping[str, BasicTrain], body: str
) -> Iterator[Working]:
    yield Text("From Willis's equation to the fixed wheel:")
    for link in (link for link in (stage.inputs[0], body) if link in ways):
        yield from share_of_the_carrier(names, stage, ways[link])


def _by_elimination(names: Notation, stage: Stage, body: str) -> Formula:
    shares = {source: speed_share(names.train, stage, body, source) for source in stage.inputs}
    return total(
        [speed(s) * tooth_formula(names, share) for s, share in shares.items() if share.above]
    )


def _mesh_working(names: Notation, mesh: Mesh, body: str, signs: Signs) -> Iterator[Text]:
    pair = primed(f"{mesh.first}–{mesh.second}")
    if mesh.flexible and names.train.holders[mesh] == FRAME:
        yield Text("From belt or chain {mesh}.", mesh=pair)
        return
    if names.train.holders[mesh] == FRAME:
        yield Text("From mesh {mesh}.", mesh=pair)
        return
    yield Text("From mesh {mesh}, which is ordinary when seen from the carrier.", mesh=pair)
    if mesh.crosses and signs is Signs.DRAWN:
        driver, driven = sorted(mesh.gears, key=lambda gear: names.train.body_of(gear) == body)
        yield from crossed_working(names, Passage(driver, driven, mesh), signs)
