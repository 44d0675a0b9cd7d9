"""Willis's equation as a key works it: written down, filled with what is known, and solved."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.gear_train.chains import (
    Closing,
    basic_symbol,
    own_speed,
    plain_ratio,
    tie_symbol,
)
from exercises.formula.equations import Equation, Value
from exercises.formula.tree import Formula, Number, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, speed
from exercises.tasks.teaching import Remark
from solver.gears.stages import BasicTrain, Chain, Stage, chain_ratio
from solver.gears.train import FRAME, Mesh

_WILLIS = "({a} - {H})/({b} - {H}) = {i}"
_LARGEST_DENOMINATOR = 9999


def exactly(value: Fraction) -> Formula | Fraction:
    """A value as a plain fraction, unless that is too long to read. Then it will be rounded."""
    if not 1 < value.denominator <= _LARGEST_DENOMINATOR:
        return value
    size = Number(abs(value.numerator)) / value.denominator
    return -size if value < 0 else size


def _symbols(names: Notation, stage: Stage, basic: BasicTrain) -> dict[str, Value]:
    shafts = {"a": basic.a, "b": basic.b, "H": basic.carrier}
    speeds = {role: own_speed(names, stage, body) for role, body in shafts.items()}
    return {**speeds, "i": basic_symbol(names, basic)}


def in_teeth(names: Notation, symbol: Symbol, chain: Chain) -> Equation:
    value, line = chain_ratio(names.train, chain), "{i} = {teeth} = {teeth:numbers}"
    if len(chain) == 1 and value.denominator == names.train.gears[chain[0].driver].size:
        return Equation(line, i=symbol, teeth=plain_ratio(names, chain))  # Nothing cancels.
    return Equation(
        line + " = {value}", i=symbol, teeth=plain_ratio(names, chain), value=exactly(value)
    )


def written(names: Notation, stage: Stage, basic: BasicTrain) -> Iterator[Remark]:
    yield Text(
        "Seen from carrier {carrier}, the planets' axes stand still, and their meshes make an "
        "ordinary train. This gives Willis's equation:",
        carrier=primed(names.carriers[basic.carrier]),
    )
    yield Equation(_WILLIS, **_symbols(names, stage, basic))


def with_a_fixed_wheel(names: Notation, stage: Stage, basic: BasicTrain) -> Iterator[Remark]:
    yield from written(names, stage, basic)
    yield in_teeth(names, basic_symbol(names, basic), basic.chain)
    yield Text(
        "Wheel {fixed} is fixed. Put in zero for its speed, and solve:",
        fixed=primed(basic.chain[-1].driven),
    )
    symbols = _symbols(names, stage, basic)
    del symbols["b"]
    yield Equation(
        "({a} - {H})/(0 - {H}) = {i} => 1 - {a}/{H} = {i} => {a}/{H} = 1 - {i}", **symbols
    )
    if stage.inputs[0] == basic.carrier:
        yield Text("Here the carrier drives, so take the inverse.")


def closed(names: Notation, stage: Stage, closing: Closing, solved: Formula) -> Iterator[Remark]:
    """`solved` is the free shaft's speed over the tied end's."""
    basic, tied = closing.basic, own_speed(names, stage, closing.tied)
    yield from written(names, stage, basic)
    yield in_teeth(names, basic_symbol(names, basic), basic.chain)
    yield Text(
        "No wheel is fixed, but meshes on fixed axes ({meshes}) tie two of these speeds together:",
        meshes=[primed(f"{mesh.first}–{mesh.second}") for mesh in closing.meshes],
    )
    sought = Equation("{free}//{tied}", free=own_speed(names, stage, closing.free), tied=tied)
    shares: dict[str, Value] = {closing.free: sought, closing.tied: 1}
    for shaft, chain in closing.chains.items():
        if chain:
            shares[shaft] = symbol = tie_symbol(names, stage, shaft, closing.tied)
            ratio, own = in_teeth(names, symbol, chain), own_speed(names, stage, shaft)
            yield Equation("{own}/{tied} = {ratio}", own=own, tied=tied, ratio=ratio)
    yield Text(
        "Divide each speed in Willis's equation by that of {tied}, put in these ratios, and solve:",
        tied=primed(tied.sub),
    )
    yield Equation(
        _WILLIS + " => {sought} = {solved}",
        a=shares[basic.a],
        b=shares[basic.b],
        H=shares[basic.carrier],
        i=basic_symbol(names, basic),
        sought=sought,
        solved=solved,
    )
    if closing.tied != stage.output:
        yield Text("The stage is driven from its other end, so take the inverse.")


def with_two_speeds(names: Notation, stage: Stage, basic: BasicTrain) -> Iterator[Remark]:
    """A differential's equation, in the symbols of the speeds that the task gives and asks for."""
    shafts = {"a": basic.a, "b": basic.b, "H": basic.carrier}
    speeds: dict[str, Value] = {role: speed(body) for role, body in shafts.items()}
    ratio = basic_symbol(names, basic)
    yield Text("Put the two known speeds into Willis's equation:")
    put_in = {
        role: f"{{{role}}}" if body == stage.output else f"{{{role}:numbers}}"
        for role, body in shafts.items()
    }
    known = _WILLIS.format(**put_in, i="{value}")
    value = exactly(chain_ratio(names.train, basic.chain))
    yield Equation(f"{_WILLIS} => {known}", **speeds, i=ratio, value=value)
    yield Text("Clear the fraction, and solve for the third speed:")
    gathered = " => {a} - {i} {b} = (1 - {i}) {H}" if stage.output == basic.carrier else ""
    yield Equation("{a} - {H} = {i} ({b} - {H})" + gathered, **speeds, i=ratio)


def of_a_mesh(names: Notation, mesh: Mesh) -> Equation:
    train, holder = names.train, names.train.holders[mesh]

    def side(gear: str) -> Equation:
        body, teeth = train.body_of(gear), names.z(gear)
        own = names.speed_symbol(body) if body != FRAME else 0
        if holder == FRAME or train.gears[gear].link in train.crossed_planets:
            return Equation("{z} * {n}", z=teeth, n=own)
        return Equation("{z} * ({n} - {H})", z=teeth, n=own, H=names.speed_symbol(holder))

    sign = "-" if train.sign(mesh) < 0 else ""
    return Equation(f"{{one}} = {sign}{{other}}", one=side(mesh.first), other=side(mesh.second))
