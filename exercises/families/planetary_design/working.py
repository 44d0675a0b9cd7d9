"""Each condition checked on the key's tooth counts, as a teacher writes it."""

from fractions import Fraction
from math import gcd

from exercises.formula.notation import read_notation
from exercises.formula.tree import Formula, Ref, Symbol, call, degrees
from exercises.formula.typeset import Box, Run, Typesetter, number_box, row, symbol_box
from exercises.tasks.working import EQUALS, relation
from solver.design.brief import CARRIER, Brief
from solver.design.proportions import ratio_limits
from solver.gears.buildability import LARGEST_PAIR_RATIO, RING_MARGIN
from solver.power.wheels import Wheels


def worked_condition(condition: str, brief: Brief, wheels: Wheels) -> list[list[Box]]:
    named = dict(zip(brief.wheel_names, wheels.teeth, strict=True))
    counts = named | {"k": brief.planets, "g": gcd(*wheels.teeth[1:-1])}
    values = {name: Fraction(count) for name, count in counts.items()}

    def symbol(name: str) -> Box:
        return symbol_box(Symbol("z", name) if name in named else Symbol(name))

    def line(formula: Formula, *after: Box) -> list[Box]:
        value = formula.evaluate(values)
        numbers = Typesetter(lambda name: number_box(values[name]))(formula)
        result = row(relation(value), number_box(value), *after)
        return [Typesetter(symbol)(formula), row(EQUALS, numbers), result]

    def against(sign: str, limit: Fraction | int) -> list[Box]:
        return [Run(sign, "operator"), number_box(limit)]

    z = [Ref(name) for name in brief.wheel_names]
    first = z[0] - z[1] if brief.make == "JJ" else z[0] + z[1]
    largest_planet = z[1] if brief.scheme == "AJ" else call("max", z[1], z[2])
    match condition:
        case "ratio":
            ratio = _ratio(brief, z)
            low, high = (number_box(limit, 6) for limit in ratio_limits(brief))
            at_most = Run("≤", "operator")
            return [
                [row(symbol_box(Symbol("i", brief.input + brief.output)), EQUALS), *line(ratio)],
                [row(low, at_most, number_box(ratio.evaluate(values), 6), at_most, high)],
            ]
        case "coaxial":
            return [line(first), line(z[-1] + z[-2] if brief.make == "AA" else z[-1] - z[-2])]
        case "size" if brief.largest_size:
            return [line(first + largest_planet, *against("≤", brief.largest_size))]
        case "ring_tips":
            return [
                line(_room_for_tips(z[ring], z[planet]), *against("≥", 0))
                for ring, planet in wheels.internal_meshes()
            ]
        case "neighbours" if brief.planets > 1:
            chord = first * call("sin", degrees(180) / Ref("k"))
            tips = largest_planet + 2
            return [line(tips), line(chord, *against(">", tips.evaluate(values)))]
        case "neighbours":
            return [[row(symbol("k"), EQUALS, number_box(1))]]
        case "assembly" if brief.scheme == "AJ":
            return [line((z[0] + z[2]) / Ref("k"))]
        case "assembly":
            left, right = z[0] * z[2], z[1] * z[3]
            both = left + right if brief.make == "AJ" else left - right
            divisor = read_notation(f"g = gcd({named['2']}; {wheels.teeth[2]}) = {counts['g']}")
            return [[divisor], line(both / (Ref("k") * Ref("g")))]
    lines = [line(call("min", *z), *against("≥", brief.fewest_teeth))]
    for ring, inside in wheels.internal_meshes():
        lines.append(line(z[ring] - z[inside], *against("≥", RING_MARGIN)))
    for mesh in (z[:2], z[-2:]):
        smaller, larger = sorted(mesh, key=lambda count: named[count.name])
        lines.append(line(larger / smaller, *against("≤", LARGEST_PAIR_RATIO)))
    return lines


def _room_for_tips(ring: Formula, planet: Formula) -> Formula:
    base, along = ring * call("cos", degrees(20)), (ring - planet) * call("sin", degrees(20))
    return (ring - 2) ** 2 - base**2 - along**2


def _ratio(brief: Brief, z: list[Ref]) -> Formula:
    above, below = (z[2], z[0]) if brief.scheme == "AJ" else (z[1] * z[3], z[0] * z[2])
    held = above / below if brief.fixed == "3" else below / above
    to_carrier = 1 + held if brief.make == "AJ" else 1 - held
    return to_carrier if brief.output == CARRIER else 1 / to_carrier
