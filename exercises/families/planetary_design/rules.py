"""Each condition as the sheet prints it. Textbooks differ, so it is printed as it is marked."""

from typing import NamedTuple

from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.tasks.teaching import Remark
from solver.design.brief import Brief
from solver.gears.buildability import LARGEST_PAIR_RATIO, RING_MARGIN

_COAXIAL = {
    "AJ": "z_3 = z_1 + 2 z_2",
    "AJ-double": "z_1 + z_2 = z_3 - z_2'",
    "AA": "z_1 + z_2 = z_3 + z_2'",
    "JJ": "z_1 - z_2 = z_3 - z_2'",
}


class Rule(NamedTuple):
    title: Text
    terms: tuple[Remark, ...] = ()


def rules(brief: Brief) -> dict[str, Rule]:
    distance = "z_1 - z_2" if brief.make == "JJ" else "z_1 + z_2"
    planet = "z_2" if brief.scheme == "AJ" else "max(z_2; z_2')"
    size = "z_1 + 2 z_2" if brief.scheme == "AJ" else f"{distance} + {planet}"
    clear = Equation(f"({distance}) sin(180°//k) > {planet} + 2")
    printed = {
        "ratio": _ratio(brief),
        "coaxial": Rule(Text("Coaxial wheels"), (Equation(_COAXIAL[brief.scheme]),)),
        "size": Rule(
            Text("Size: the diameter in modules"),
            (Equation(f"{size} <= {brief.largest_size or 0}"),),
        ),
        "neighbours": Rule(Text("Neighbouring planets clear"), (clear,))
        if brief.planets > 1
        else Rule(Text("Neighbouring planets clear: a lone planet always is")),
        "assembly": Rule(Text("Assembly: this is a whole number"), _assembly(brief)),
        "teeth": Rule(Text("Limits on the teeth"), tuple(_limits(brief))),
    }
    meshes = zip(brief.make, (brief.wheel_names[:2], brief.wheel_names[:-3:-1]), strict=True)
    if rings := [_tips(*pair) for mesh, pair in meshes if mesh == "J"]:
        printed["ring_tips"] = Rule(Text("A ring's tips clear its planet"), tuple(rings))
    return printed


def _ratio(brief: Brief) -> Rule:
    title = Text(
        "Ratio: it differs from the wanted one by at most {percent} %",
        percent=brief.tolerance * 100,
    )
    sense = Text("It is the input's speed over the output's, negative if they turn opposite ways.")
    return Rule(title, (sense,))


def _assembly(brief: Brief) -> tuple[Remark, ...]:
    if brief.scheme == "AJ":
        return (Equation("(z_1 + z_3)//k"),)
    sign = "+" if brief.make == "AJ" else "-"
    return (
        Equation(f"(z_1 z_2' {sign} z_2 z_3)//(k * g)"),
        Text("Here $g = gcd(z_2; z_2')$ is the greatest common divisor."),
    )


def _limits(brief: Brief) -> list[Text]:
    each = Text("Each wheel has at least {fewest} teeth.", fewest=brief.fewest_teeth)
    ring = Text("A ring has at least {margin} more than its planet wheel.", margin=RING_MARGIN)
    pair = Text(
        "In a mesh, one wheel has at most {largest} times as many as the other.",
        largest=LARGEST_PAIR_RATIO,
    )
    return [each, ring, pair] if "J" in brief.make else [each, pair]


def _tips(ring: str, planet: str) -> Equation:
    outer, inner = f"z_{ring}", f"z_{planet}"
    return Equation(f"({outer} - 2)^2 >= ({outer} cos 20°)^2 + (({outer} - {inner}) sin 20°)^2")
