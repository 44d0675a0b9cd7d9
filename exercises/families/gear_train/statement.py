"""What the task tells the student besides the scheme: the statement, givens and conventions."""

from collections.abc import Iterator

from exercises.families.gear_train.counts import CHEBYSHEV
from exercises.families.gear_train.kinds import naming_rules
from exercises.families.gear_train.signs import Signs
from exercises.families.gear_train.sizes import size_givens
from exercises.families.gear_train.unknown_teeth import teeth_conventions
from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import is_bevel_differential, stated_sign, worm_of
from exercises.mechanisms.gears.notation import Notation, primed, speed_id, wheel_list
from exercises.tasks import Given
from exercises.tasks.teaching import BoxedFormula, Remark
from solver.gears.analysis import Analysis
from solver.gears.stages import Kind
from solver.gears.train import FRAME, Mesh

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SPEEDS = Text("Given speeds")
_PLANET_SPEED = Text(
    "A planet's speed is relative to the frame, unless the question says otherwise."
)


def givens(names: Notation) -> tuple[Given, ...]:
    train = names.train
    driven = {train.body[link]: value for link, value in train.speeds.items() if train.body[link]}
    speeds = [
        Given(speed_id(b), names.speed_symbol(b), v, _SPEEDS, "rpm") for b, v in driven.items()
    ]
    return (*size_givens(names), *speeds)


def statement(analysis: Analysis, names: Notation) -> Iterator[Text]:
    train = analysis.train
    driver, driven = (names.link_words(train.body[link]) for link in (train.input, train.output))
    given = dict.fromkeys(train.body[link] for link in train.speeds)
    if motors := [names.link_words(b) for b in given if b not in (FRAME, train.body[train.input])]:
        yield Text(
            "In the gear train shown, the input is {input}, a further motor drives {others}, and "
            "the output is {output}.",
            input=driver,
            others=motors,
            output=driven,
        )
    else:
        yield Text(
            "In the gear train shown, the input is {input} and the output is {output}.",
            input=driver,
            output=driven,
        )
    fixed = train.gears_on(FRAME)
    if len(fixed) == 1:
        yield Text("Wheel {name} is fixed to the frame.", name=primed(fixed[0]))
    elif fixed:
        yield Text("Fixed to the frame: {wheels}.", wheels=wheel_list(fixed))
    if rack := train.rack:
        drives = Text("Wheel {pinion} drives rack {rack}.")
        if train.body_of(rack.pinion) == train.body[train.output]:
            drives = Text("Wheel {pinion} drives rack {rack}, and its shaft counts as the output.")
        yield drives.filled(pinion=primed(rack.pinion), rack=primed(rack.name))
    if train.unknown:
        yield Text(
            "Find the train's mobility, the missing tooth counts, its ratios and the speeds of its "
            "links."
        )
    else:
        yield Text("Find the train's mobility, its ratios and the speeds of its links.")


def conventions(analysis: Analysis, names: Notation, signs: Signs) -> dict[str, tuple[Remark, ...]]:
    """By the section that first needs them."""
    sign_rules = _drawn_signs(analysis) if signs is Signs.DRAWN else _stated_signs(analysis, signs)
    found: dict[str, tuple[Remark, ...]] = {
        "mobility": tuple(_counting(analysis, names)),
        "teeth": tuple(teeth_conventions(names)) if names.train.unknown else (),
        "stages": (*_naming(names), *naming_rules(analysis), *sign_rules),
        "speeds": (_PLANET_SPEED,) if names.carriers else (),
    }
    return {section: remarks for section, remarks in found.items() if remarks}


def formula_box(names: Notation) -> Iterator[BoxedFormula]:
    yield BoxedFormula(
        Text("Chebyshev's formula"),
        Equation("W = {freedoms}", freedoms=CHEBYSHEV),
    )
    if any(gear.teeth for gear in names.train.gears.values()):
        yield BoxedFormula(
            Text(
                "Wheels of $z_j$ and $z_k$ teeth on fixed axes: minus if external, plus if internal"
            ),
            "i_jk = n_j/n_k = ∓ z_k/z_j",
        )
    if names.slip_names:
        yield BoxedFormula(
            Text(
                "Pulleys of diameters $d_j$ and $d_k$ with a slip $s$: minus if the belt is crossed"
            ),
            "i_jk = n_j/n_k = ± d_k/(d_j (1 - s))",
        )
    elif any(gear.diameter for gear in names.train.gears.values()):
        yield BoxedFormula(
            Text("Pulleys of diameters $d_j$ and $d_k$: minus if the belt is crossed"),
            "i_jk = n_j/n_k = ± d_k/d_j",
        )
    if names.carriers:
        yield BoxedFormula(
            Text("Willis's equation, for wheels $j$ and $k$ whose carrier turns at $n_H$"),
            "i_jk^H = (n_j - n_H)/(n_k - n_H)",
        )


def _naming(names: Notation) -> Iterator[Text]:
    yield Text("A ratio is the driving speed divided by the driven speed.")
    if names.carriers:
        yield Text("In a planetary's name, A is an external mesh and J an internal one.")
    for mesh in names.train.meshes:
        if mesh.slip:
            yield Text(
                "Pulley {driver} drives, and pulley {driven} loses the share {slip} of its speed.",
                driver=primed(mesh.driver),
                driven=primed(mesh.other(mesh.driver)),
                slip=names.slip_names[mesh].translate(_SUBSCRIPTS),
            )
        if mesh.type == "worm":
            worm = worm_of(names.train, mesh)
            yield Text("{worm} is a worm, and its $z$ is its number of starts.", worm=primed(worm))


def _counting(analysis: Analysis, names: Notation) -> Iterator[Text]:
    train = analysis.train
    for body, carrier in names.carriers.items():
        if (count := train.planet_count(body)) > 1:
            yield Text(
                "Carrier {name} has {count} equal planets. Count only the one that is drawn.",
                name=primed(carrier),
                count=count,
            )
    if any(mesh.flexible for mesh in train.meshes):
        yield Text("Count a belt or a chain as one higher pair, and not as a link.")
    if analysis.redundant_meshes:
        yield Text(
            "Meshes that only repeat the others: {count}. They count as pairs, but take away no "
            "freedom.",
            count=analysis.redundant_meshes,
        )
    if any(mesh.crosses for mesh in train.meshes):
        yield Text("Count links and pairs as in a plane mechanism, also where axes cross.")


def _drawn_signs(analysis: Analysis) -> Iterator[Text]:
    yield Text(
        "Speeds and ratios have signs. A speed is positive when the near side of its shaft moves "
        "along the arrow marked +."
    )
    if any(mesh.crosses for mesh in analysis.train.meshes):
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
    crossed = [mesh for mesh in train.meshes if mesh.crosses]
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
            yield from (mesh for mesh in stage.meshes if mesh.crosses)
