"""What a sheet says: the statement, the conventions, and the box of formulas."""

from collections.abc import Iterator

from exercises.families.gear_pair.terms import Terms
from exercises.formula.equations import Equation
from exercises.language.i18n import Text
from exercises.tasks.teaching import BoxedFormula, Remark
from solver.involute.pair import Pair

SECTIONS = {
    "wheels": Text("The wheels"),
    "mesh": Text("The mesh"),
    "teeth": Text("The teeth"),
    "contact": Text("The path of contact"),
    "sliding": Text("Sliding"),
    "interference": Text("Interference"),
    "shifts": Text("Your shifts"),
    "conditions": Text("Conditions"),
}
LAYOUTS = {
    "spur": Text("External spur pair"),
    "helical": Text("External helical pair"),
    "internal spur": Text("Internal spur pair"),
    "internal helical": Text("Internal helical pair"),
}
_DRIVES = {
    "spur": Text("Spur pinion 1 drives wheel 2."),
    "helical": Text("Helical pinion 1 drives wheel 2."),
    "internal spur": Text("Spur pinion 1 drives wheel 2, which is a ring with internal teeth."),
    "internal helical": Text(
        "Helical pinion 1 drives wheel 2, which is a ring with internal teeth."
    ),
}
UNSHIFTED = Text(
    "Their involute teeth have no profile shift, and mesh with no backlash. Find the sizes of the "
    "wheels, the contact ratio and the sliding, and check for interference."
)
SHIFTED = Text(
    "Their involute teeth are cut with the profile shifts $x_1 m$ and $x_2 m$. Find how they mesh, "
    "and check the pinion's teeth."
)
DESIGN = Text(
    "Choose the profile shift coefficients $x_1$ and $x_2$ at which their involute teeth mesh at "
    "the centre distance $a_w$, and keep to the limits."
)
_RACK = Text("The addendum is $m$ and the dedendum $1.25 m$, before any shift.")
_STRICT = Text(
    "Diameters, pitches, centre distances and angles are marked strictly: usually to 0.1 %."
)
_HELICAL = Text(
    "$m$, $α$ and the shifts belong to the normal section. Find everything else in the transverse "
    "one."
)
_RING = Text("A positive shift makes the ring larger. No tips are shortened.")
_SHORTENED = Text(
    "Both wheels' tips are shortened by $Δy * m$, which keeps the standard clearance."
)
_INVOLUTE = (
    Equation("θ = inv α = tan α - π α//180°"),
    Text("Keep six decimals in the involute function: it is a small difference."),
)
_TIGHT = Text("The wheels mesh with no backlash.")
_MOUNTED = Text("The wheels are made for a mesh with no backlash, but are mounted at $a_w$.")
_WHOLE_INVOLUTES = Text(
    "Take $A$ and $B$ on the tip circles, as if the flanks were involutes all the way."
)
_ON_THE_ARC = Text("A tip's thickness is measured along its circle.")
_SLIDING = Text(
    "A flank's specific sliding is its own velocity along the common tangent, less the other "
    "flank's, divided by its own. Give its sign."
)


def layout_of(pair: Pair) -> str:
    return "internal " * pair.internal + ("helical" if pair.helix_angle else "spur")


def notes(pair: Pair, aim: Text) -> tuple[Text, ...]:
    return _DRIVES[layout_of(pair)], aim


def _of_the_wheels(pair: Pair) -> tuple[Remark, ...]:
    return (_RACK, *[_HELICAL] * bool(pair.helix_angle), *[_RING] * pair.internal, _STRICT)


def unshifted_conventions(pair: Pair) -> dict[str, tuple[Remark, ...]]:
    return {"wheels": _of_the_wheels(pair), "contact": (_WHOLE_INVOLUTES,)}


def shifted_conventions(terms: Terms) -> dict[str, tuple[Remark, ...]]:
    conventions = unshifted_conventions(terms.pair) | {
        "mesh": (_MOUNTED if terms.pair.mounted_at else _TIGHT, *_INVOLUTE),
        "teeth": (*[_SHORTENED] * ("tip_shortening" in terms), _ON_THE_ARC),
    }
    return conventions | ({"sliding": (_SLIDING,)} if "root_sliding.1" in terms else {})


def design_conventions(pair: Pair) -> dict[str, tuple[Remark, ...]]:
    shortened = Text("Both wheels' tips are shortened to keep the standard clearance.")
    total = Equation("x_d = x_2 - x_1" if pair.internal else "x_Σ = x_1 + x_2")
    return {"mesh": (*_of_the_wheels(pair), *[shortened] * (not pair.internal), total, *_INVOLUTE)}


def unshifted_formulas() -> Iterator[BoxedFormula]:
    yield BoxedFormula(Text("Circles"), "d = m z, d_b = d cos α, p_b = π m cos α")
    yield BoxedFormula(
        Text("From the pitch point to a tip circle, along the line of action"),
        "g = sqrt(d_a^2 - d_b^2)/2 - (d sin α)/2",
    )
    yield BoxedFormula(Text("Contact ratio"), "ε = AB/p_b")
    yield _sliding_velocity("+")
    yield BoxedFormula(Text("No interference"), "z_1 >= 2/(sqrt(u^2 + (1 + 2 u) sin^2 α) - u)")


def _sliding_velocity(sign: str) -> BoxedFormula:
    caption = Text("Sliding velocity at a distance $g$ from $P$, where $ω_1$, $ω_2$ are in rad/s")
    return BoxedFormula(caption, f"v = (ω_1 {sign} ω_2) g")


def shifted_formulas(terms: Terms) -> Iterator[BoxedFormula]:
    pair, ring = terms.pair, terms.pair.internal
    angle, theta, helix = ("α_t", "θ_t", "cos β") if pair.helix_angle else ("α", "θ", "")
    x, z = ("x_2 - x_1", "z_2 - z_1") if ring else ("x_1 + x_2", "z_1 + z_2")
    circles = "tan α_t = (tan α)/(cos β), θ_t = inv α_t, d = (m z)/(cos β)" if helix else "d = m z"
    yield BoxedFormula(Text("Circles"), f"{circles}, d_b = d cos {angle}")
    asked = {step.id for step in terms.steps}
    tight = "w0" if "tight_pressure_angle" in asked else "w"
    distances = f"a = (d_2 {'-' if ring else '+'} d_1)/2, a_w cos α_w = a cos {angle}"
    if asked.isdisjoint(("working_involute", "shift.1")):
        yield BoxedFormula(Text("The mesh"), distances)
    else:
        yield BoxedFormula(
            Text("The mesh with no backlash"),
            f"θ_w = inv α_{tight} = {theta} + (2 ({x}) tan α)/({z})",
            distances.replace("_w", f"_{tight}"),
        )
    tips = "d_a = d + 2 m (1 + x)"
    if "tip_shortening" in terms:
        tips = f"Δy = x_1 + x_2 - (a_{tight} - a)/m, d_a = d + 2 m (1 + x - Δy)"
    if ring:
        tips = "d_a1 = d_1 + 2 m (1 + x_1), d_a2 = d_2 + 2 m (x_2 - 1)"
    yield BoxedFormula(Text("Tips"), tips)
    yield BoxedFormula(
        Text("Tip thickness"),
        f"α_a = arccos(d_b//d_a), s_a = d_a ((π//2 + 2 x tan α)/z + {theta} - inv α_a)",
    )
    yield BoxedFormula(Text("Least shift"), f"x_min = 1 - (z sin^2 {angle})/(2 {helix})")
    path = "ρ_a1 - ρ_a2 + L" if ring else "ρ_a1 + ρ_a2 - L"
    yield BoxedFormula(
        Text("Contact ratio, where $ρ_a1 = N_1 B$ and $ρ_a2 = N_2 A$"),
        f"L = a_w sin α_w, ρ_a = sqrt(d_a^2 - d_b^2)/2, ε = ({path})/(π d_b1//z_1)",
    )
    if "root_sliding.1" in terms:
        yield BoxedFormula(
            Text("Specific sliding at a point that is $ρ_1$ from $N_1$ and $ρ_2$ from $N_2$"),
            "λ_1 = 1 - (ρ_2 z_1)/(ρ_1 z_2), λ_2 = 1 - (ρ_1 z_2)/(ρ_2 z_1)",
        )
    if "sliding_velocity.1" in terms:
        yield _sliding_velocity("-" if ring else "+")
