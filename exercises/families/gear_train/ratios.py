"""A stage's ratio as the textbook writes it, with the places where students slip."""

from collections.abc import Iterator
from itertools import pairwise

from exercises.families.gear_train.signs import Signs
from exercises.formula.tree import Formula, Named, Number, Slip, Symbol, product, total
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import stated_sign
from exercises.mechanisms.gears.notation import Notation, primed, ratio_symbol
from solver.gears.formulas import Polynomial, ToothRatio, ratio_formula
from solver.gears.stages import BasicTrain, Chain, Kind, Passage, Stage, closing_chains
from solver.gears.train import FRAME, PARALLEL, Mesh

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
    if mesh.type != PARALLEL:
        # In a bevel differential the slip gives a ratio of 1, which cannot be carried on.
        return (
            right.slipping(crossed_sign(mesh), wrong)
            if names.train.holders[mesh] == FRAME
            else right
        )
    code = "internal-mesh-sign" if names.train.is_internal(mesh) else "external-mesh-sign"
    return right.slipping(Slip(code, mesh.gears), wrong)


def _mesh_ratio(names: Notation, passage: Passage) -> Formula:
    return signed(names, passage.mesh, names.z(passage.driven) / names.z(passage.driver))


def _idlers(chain: Chain) -> list[str]:
    return [first.driven for first, second in pairwise(chain) if first.driven == second.driver]


def _chain_ratio(names: Notation, chain: Chain) -> Formula:
    plain = formula = product([_mesh_ratio(names, passage) for passage in chain])
    for idler in _idlers(chain) if chain[0].mesh.type == PARALLEL else ():
        teeth, first, last = names.z(idler), names.z(chain[0].driver), names.z(chain[-1].driven)
        for variant, factor in enumerate((first / teeth, teeth / last, teeth, 1 / teeth)):
            formula = formula.slipping(Slip("idler-counted", (idler,), variant), plain * factor)
    return formula


def _plain_ratio(names: Notation, chain: Chain) -> Formula:
    """The same value without its slips, which keeps a task file small."""
    size = product([names.z(p.driven) for p in chain]) / product([names.z(p.driver) for p in chain])
    reversals = sum(names.train.sign(passage.mesh) < 0 for passage in chain)
    return -size if reversals % 2 else size


def _invertible(names: Notation, stage: Stage, chain: Chain) -> Formula:
    formula = _chain_ratio(names, chain)
    if len(chain) > 1 and chain[0].mesh.type != PARALLEL:
        return formula  # A bevel differential's −1 is its own inverse.
    return formula.slipping(inversion(stage), 1 / _plain_ratio(names, chain))


def basic_symbol(names: Notation, basic: BasicTrain) -> Symbol:
    return ratio_symbol(
        basic.chain[0].driver, basic.chain[-1].driven, names.carriers[basic.carrier]
    )


def stage_ratio(names: Notation, stage: Stage, signs: Signs) -> tuple[Formula, tuple[Text, ...]]:
    """The formula, and what a teacher says about it. A differential's is its basic ratio."""
    if stage.row:
        return _invertible(names, stage, stage.row), _row_working(names, stage.row, signs)
    if stage.basic is None:
        working = Text(
            "Write Willis's equation for each mesh of the stage, and eliminate the speeds of "
            "its inner links: {equations}.",
            equations=[_willis_text(names, mesh) for mesh in stage.meshes],
        )
        formula = tooth_formula(names, ratio_formula(names.train, stage))
        return formula.slipping(inversion(stage, 1), 1 / formula), (working,)
    if stage.kind == Kind.DIFFERENTIAL:
        held = Text("With the carrier held, the stage is an ordinary train.")
        return _invertible(names, stage, stage.basic.chain), (held,)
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
    if row[0].mesh.type != PARALLEL:
        return tuple(crossed_working(names, row[0], signs))
    if names.train.is_internal(row[0].mesh):
        return (Text("An internal mesh keeps the direction."),)
    return (Text("An external mesh reverses the direction."),)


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
    held = _plain_ratio(names, basic.chain)
    right, inverted = (1 / forward, forward) if reversed_ else (forward, 1 / forward)
    parts = (names.carriers[basic.carrier],)
    formula = right.slipping(inversion(stage, 1), inverted)
    if reversed_:
        formula = formula.slipping(Slip("carrier-ignored", parts, 1), 1 / held)
    return formula.slipping(Slip("carrier-ignored", parts), held)


def _planetary(
    names: Notation, stage: Stage, basic: BasicTrain
) -> tuple[Formula, tuple[Text, ...]]:
    held = Named(basic_symbol(names, basic), _invertible(names, stage, basic.chain))
    working = Text(
        "Wheel {fixed} is fixed. By Willis, the ratio from wheel {wheel} to carrier {carrier} is "
        "one minus the ratio from {wheel} to {fixed} with the carrier held.",
        fixed=primed(basic.chain[-1].driven),
        wheel=primed(basic.chain[0].driver),
        carrier=primed(names.carriers[basic.carrier]),
    )
    from_carrier = stage.inputs[0] == basic.carrier
    turned = (Text("Here the carrier drives, so take the inverse."),) * from_carrier
    return _with_carrier_slips(names, stage, basic, 1 - held, from_carrier), (working, *turned)


def _closed(names: Notation, stage: Stage, basic: BasicTrain) -> tuple[Formula, tuple[Text, ...]]:
    """Willis's equation, divided through by the speed of the end that two shafts are tied to."""
    train = names.train
    closing = [mesh for mesh in stage.meshes if train.holders[mesh] == FRAME]
    chains = closing_chains(train, basic, closing, stage.inputs[0], stage.output) or {}
    basic = basic if basic.b in chains else basic.swapped()
    free = basic.carrier if basic.a in chains else basic.a
    tied = stage.output if free == stage.inputs[0] else stage.inputs[0]

    def tie(shaft: str) -> Formula:
        if not chains[shaft]:
            return Number(1)
        symbol = ratio_symbol(names.member(stage, shaft), names.member(stage, tied))
        return Named(symbol, _chain_ratio(names, chains[shaft]))

    held = Named(basic_symbol(names, basic), _invertible(names, stage, basic.chain))
    if free == basic.a:
        forward = held * (tie(basic.b) - tie(basic.carrier)) + tie(basic.carrier)
    else:
        forward = (tie(basic.a) - held * tie(basic.b)) / (1 - held)
    working = Text(
        "No wheel of the differential is fixed, but meshes on fixed axes ({meshes}) tie two of "
        "its shafts together. Write Willis's equation, and divide it by the speed of {tied}.",
        meshes=[primed(f"{mesh.first}–{mesh.second}") for mesh in closing],
        tied=names.link_words(tied),
    )
    return _with_carrier_slips(names, stage, basic, forward, tied != stage.output), (working,)


def tooth_formula(names: Notation, ratio: ToothRatio) -> Formula:
    above = _polynomial(names, ratio.above)
    return above if ratio.below == {(): 1} else above / _polynomial(names, ratio.below)


def _polynomial(names: Notation, polynomial: Polynomial) -> Formula:
    terms = []
    for gears, coefficient in polynomial.items():
        number: list[Formula] = [Number(abs(coefficient))] if abs(coefficient) != 1 else []
        term = product(number + [names.z(gear) for gear in gears])
        terms.append(-term if coefficient < 0 else term)
    return total(terms)


def _willis_text(names: Notation, mesh: Mesh) -> str:
    train = names.train

    def side(gear: str) -> str:
        body, holder = train.body_of(gear), train.holders[mesh]
        own = f"n({body})" if body != FRAME else "0"
        relative = holder != FRAME and train.gears[gear].link not in train.crossed_planets
        return f"{names.tooth_names[gear]}·" + (f"({own} − n({holder}))" if relative else own)

    return primed(f"{side(mesh.first)} = {'−' if train.sign(mesh) < 0 else ''}{side(mesh.second)}")
