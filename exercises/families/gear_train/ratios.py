"""A stage's ratio as the textbook writes it, with the places where students slip."""

from collections.abc import Iterator
from itertools import pairwise

from exercises.families.gear_train import willis
from exercises.families.gear_train.chains import (
    basic_symbol,
    closing_of,
    plain_ratio,
    tie_symbol,
    wheel_size,
)
from exercises.families.gear_train.fixed_wheel import from_both_ends, to_the_fixed_wheel
from exercises.families.gear_train.motions import MotionTable
from exercises.families.gear_train.one_fraction import tooth_formula
from exercises.families.gear_train.signs import Signs
from exercises.formula.tree import Formula, Named, Number, Slip, product
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import stated_sign
from exercises.mechanisms.gears.notation import Notation, primed
from exercises.tasks.teaching import RESULT, Working
from solver.gears.formulas import ratio_formula
from solver.gears.stages import BasicTrain, Chain, Kind, Passage, Stage
from solver.gears.train import CROSSED_BELT, FRAME, PARALLEL, Mesh

_ARROWS = Text("The near sides of two bevel wheels both move towards their contact, or both away.")
_THREAD = Text(
    "As the near side moves, the slanted thread seems to slide along the axis, and takes the "
    "wheel's teeth with it."
)
_ALONG = Text("So when {driver} turns along its arrow, {driven} does too: the sign is plus.")
_AGAINST = Text(
    "So when {driver} turns along its arrow, {driven} turns against its own: the sign is minus."
)


def inversion(stage: Stage, variant: int = 0) -> Slip:
    """Variant 0 turns the stage's tooth fractions over, 1 its whole ratio, and 2 its use."""
    return Slip("inverted-ratio", stage.gears, variant)


def crossed_sign(mesh: Mesh) -> Slip:
    return Slip("crossed-mesh-sign", mesh.gears)


def signed(names: Notation, mesh: Mesh, size: Formula) -> Formula:
    """A mesh's ratio from its size."""
    right, wrong = (size, -size) if names.train.sign(mesh) > 0 else (-size, size)
    if mesh.flexible:
        return right.slipping(Slip("belt-sign", mesh.gears), wrong)
    if mesh.crosses:
        # In a bevel differential the slip gives a ratio of 1, which cannot be carried on.
        return (
            right.slipping(crossed_sign(mesh), wrong)
            if names.train.holders[mesh] == FRAME
            else right
        )
    code = "internal-mesh-sign" if names.train.is_internal(mesh) else "external-mesh-sign"
    return right.slipping(Slip(code, mesh.gears), wrong)


def _mesh_ratio(names: Notation, passage: Passage) -> Formula:
    driver, driven, mesh = passage
    return signed(names, mesh, wheel_size(names, mesh, driven) / wheel_size(names, mesh, driver))


def _idlers(chain: Chain) -> list[str]:
    return [first.driven for first, second in pairwise(chain) if first.driven == second.driver]


def _chain_ratio(names: Notation, chain: Chain) -> Formula:
    plain = formula = product([_mesh_ratio(names, passage) for passage in chain])
    for idler in _idlers(chain) if chain[0].mesh.type == PARALLEL else ():
        teeth, first, last = names.z(idler), names.z(chain[0].driver), names.z(chain[-1].driven)
        for variant, factor in enumerate((first / teeth, teeth / last, teeth, 1 / teeth)):
            formula = formula.slipping(Slip("idler-counted", (idler,), variant), plain * factor)
    return formula


def _invertible(names: Notation, stage: Stage, chain: Chain) -> Formula:
    formula = _chain_ratio(names, chain)
    if len(chain) > 1 and chain[0].mesh.crosses:
        return formula  # A bevel differential's −1 is its own inverse.
    return formula.slipping(inversion(stage), 1 / plain_ratio(names, chain))


def stage_ratio(names: Notation, stage: Stage, signs: Signs) -> tuple[Formula, tuple[Working, ...]]:
    """The formula, and what a teacher says about it. A differential's is its basic ratio."""
    if stage.row:
        return _invertible(names, stage, stage.row), _row_working(names, stage.row, signs)
    ways = (
        {}
        if stage.basic or signs is Signs.PARALLEL_ONLY
        else to_the_fixed_wheel(names.train, stage)
    )
    if ends := [ways[end] for end in (stage.inputs[0], stage.output) if end in ways]:
        return (
            _planetary(names, stage, *ends)
            if len(ends) == 1
            else _past_a_free_carrier(names, stage, *ends)
        )
    if stage.basic is None:
        method = Text(
            "Write Willis's equation for each mesh of the stage, and eliminate the speeds of "
            "its inner links:"
        )
        equations = (willis.of_a_mesh(names, mesh) for mesh in stage.meshes)
        formula = tooth_formula(names, ratio_formula(names.train, stage))
        return formula.slipping(inversion(stage, 1), 1 / formula), (method, *equations)
    if stage.kind == Kind.DIFFERENTIAL:
        working = willis.written(names, stage, stage.basic)
        return _invertible(names, stage, stage.basic.chain), tuple(working)
    if stage.kind == Kind.CLOSED_DIFFERENTIAL:
        return _closed(names, stage, stage.basic)
    return _planetary(names, stage, stage.basic)


def _row_working(names: Notation, row: Chain, signs: Signs) -> tuple[Text, ...]:
    if idlers := _idlers(row):
        return (
            Text(
                "Each external mesh reverses the direction. An idler's teeth cancel: {idlers}.",
                idlers=[primed(idler) for idler in idlers],
            ),
        )
    if row[0].mesh.flexible:
        return tuple(_belt_working(row[0].mesh))
    if row[0].mesh.crosses:
        return tuple(crossed_working(names, row[0], signs))
    if names.train.is_internal(row[0].mesh):
        return (Text("An internal mesh keeps the direction."),)
    return (Text("An external mesh reverses the direction."),)


def _belt_working(mesh: Mesh) -> Iterator[Text]:
    if mesh.slip:
        yield Text("The driven pulley's rim has $1 - s$ of the speed of the driver's.")
    else:
        yield Text("The rims of both wheels move at the speed of the belt or chain.")
    if mesh.type == CROSSED_BELT:
        yield Text("A crossed belt reverses the direction.")
    else:
        yield Text("An open belt or a chain keeps the direction.")


def bevel_planet_working(names: Notation, stage: Stage, signs: Signs) -> Iterator[Text]:
    """How the scheme gives the signs in a stage with one bevel planet."""
    train = names.train
    planets = {train.gears[gear].link for gear in stage.gears} & train.crossed_planets
    if signs is Signs.DRAWN and len(planets) == 1 and all(m.type == "bevel" for m in stage.meshes):
        yield Text(
            "With the carrier held, bevel wheels that touch the planet on one side of its pin turn "
            "the same way, and those on opposite sides turn opposite ways."
        )


def crossed_working(names: Notation, passage: Passage, signs: Signs) -> Iterator[Text]:
    driver, driven, mesh = passage
    if mesh.type == "worm":
        yield Text("A worm's starts count as its teeth.")
    if signs is Signs.PARALLEL_ONLY:
        yield Text("The axes cross, so only the size counts.")
    elif signs is Signs.STATED:
        yield stated_sign(names.train, mesh)
    else:
        yield _ARROWS if mesh.type == "bevel" else _THREAD
        result = _ALONG if names.train.sign(mesh) > 0 else _AGAINST
        yield result.filled(driver=primed(driver), driven=primed(driven))


def _with_carrier_slips(
    names: Notation, stage: Stage, basic: BasicTrain, forward: Formula, reversed_: bool
) -> Formula:
    held = plain_ratio(names, basic.chain)
    right, inverted = (1 / forward, forward) if reversed_ else (forward, 1 / forward)
    parts = (names.carriers[basic.carrier],)
    formula = right.slipping(inversion(stage, 1), inverted)
    if reversed_:
        formula = formula.slipping(Slip("carrier-ignored", parts, 1), 1 / held)
    return formula.slipping(Slip("carrier-ignored", parts), held)


def held_ratio(names: Notation, stage: Stage, basic: BasicTrain) -> Formula:
    return Named(basic_symbol(names, basic), _invertible(names, stage, basic.chain))


def _past_a_free_carrier(
    names: Notation, stage: Stage, start: BasicTrain, end: BasicTrain
) -> tuple[Formula, tuple[Working, ...]]:
    """Neither end of the stage is its carrier, as in Wolfrom's train."""
    above, below = (1 - held_ratio(names, stage, basic) for basic in (start, end))
    held = plain_ratio(names, start.chain) / plain_ratio(names, end.chain)
    formula = (above / below).slipping(inversion(stage, 1), below / above)
    working = (
        *from_both_ends(names, stage, start, end),
        RESULT,
        *MotionTable(names, stage, start, end).with_a_fixed_wheel(),
    )
    slip = Slip("carrier-ignored", (names.carriers[start.carrier],))
    return formula.slipping(slip, held), working


def _planetary(
    names: Notation, stage: Stage, basic: BasicTrain
) -> tuple[Formula, tuple[Working, ...]]:
    held = held_ratio(names, stage, basic)
    working = (
        *willis.with_a_fixed_wheel(names, stage, basic),
        RESULT,
        *MotionTable(names, stage, basic).with_a_fixed_wheel(),
    )
    from_carrier = stage.inputs[0] == basic.carrier
    return _with_carrier_slips(names, stage, basic, 1 - held, from_carrier), working


def _closed(
    names: Notation, stage: Stage, basic: BasicTrain
) -> tuple[Formula, tuple[Working, ...]]:
    """Willis's equation, divided through by the speed of the end that two shafts are tied to."""
    closing = closing_of(names.train, stage, basic)
    basic, free, tied, chains, _ = closing

    def tie(shaft: str) -> Formula:
        if not chains[shaft]:
            return Number(1)
        return Named(tie_symbol(names, stage, shaft, tied), _chain_ratio(names, chains[shaft]))

    held = held_ratio(names, stage, basic)
    if free == basic.a:
        forward = held * (tie(basic.b) - tie(basic.carrier)) + tie(basic.carrier)
    else:
        forward = (tie(basic.a) - held * tie(basic.b)) / (1 - held)
    working = (
        *willis.closed(names, stage, closing, forward),
        RESULT,
        *MotionTable(names, stage, basic).closed(closing),
    )
    return _with_carrier_slips(names, stage, basic, forward, tied != stage.output), working
