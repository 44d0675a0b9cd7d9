"""What a student must know to answer each section of a cam task as it is marked."""

from collections.abc import Iterator, Sequence

from exercises.families.cams.construction_texts import design_rule
from exercises.families.cams.impacts import IMPACT_RULE
from exercises.families.cams.terms import Terms
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_equations
from exercises.tasks.teaching import Remark


def conventions(terms: Terms, sections: Sequence[str]) -> dict[str, tuple[Remark, ...]]:
    found = {"size": tuple(_size(terms)), "positions": tuple(_positions(terms))}
    if "size" not in sections:
        found["positions"] = (*found["size"], *found["positions"])
    found[sections[0]] = (*_motion(terms), *found.get(sections[0], ()))
    return {name: found[name] for name in sections if found.get(name)}


def _motion(terms: Terms) -> Iterator[Remark]:
    file, turns = terms.file, terms.file.follower == "rocker"
    yield Text(
        "In each move, $k$ runs from 0 to 1. From the lowest position, ${letter} = {size} a(k)$ "
        "in a rise and ${letter} = {size} (1 - a(k))$ in a return; $b = d a/d k$ and "
        "$c = d b/d k$.",
        letter="ψ" if turns else "s",
        size="β" if turns else "h",
    )
    for law in terms.laws:
        yield from law_equations(law)
    if file.base_radius:
        yield Text("A prime is a derivative per radian of $φ$.")
    elif file.cam == "disc":
        yield Text(
            "A prime is a derivative per radian of $φ$. Peaks are the largest sizes in the whole "
            "turn. Where $c$ jumps, try both sides."
        )
    elif file.cam == "barrel":
        yield Text(
            "$S$ is how far the unrolled cam has slid. It reaches $H$ at the end of the last move, "
            "so a move with the angle $Φ$ is $p H$ long, where $p = Φ/Σ Φ$."
        )
    elif terms.has_spans:
        yield Text(
            "$S$ is how far the cam has slid. Each move is $p H$ long, and positions are given as "
            "shares of the stroke, $u = S/H$."
        )
    else:
        yield Text(
            "$S$ is how far the cam has slid. The one move takes the whole stroke, so a position "
            "is $u = k = S/H$."
        )
    if file.base_radius or (file.cam == "disc" and terms.motion.has_impacts):
        yield IMPACT_RULE


def _size(terms: Terms) -> Iterator[Remark]:
    file = terms.file
    if file.follower == "flat":
        yield Text("The face is square to the slider, and touches the cam at $s'$ from its axis.")
    elif file.cam == "disc" and not file.has_roller:
        yield Text("The knife edge at its lowest rests on the circle of radius $r_0$.")
    elif file.cam == "disc" and (file.base_radius or file.max_return_pressure_angle):
        yield Text(
            "The prime radius $r_0$ is measured to the roller's centre, and the base radius $r_b$ "
            "to the cam itself."
        )
    elif file.cam == "disc":
        yield Text(
            "The limit holds in both the rise and the return. The prime radius $r_0$ is measured "
            "to the roller's centre, and the base radius $r_b$ to the cam itself."
        )
    if file.max_return_pressure_angle:
        yield Text("In a return, ends included, read $[α]_r$ for $[α]$ in every formula and rule.")
    if file.offset:
        yield Text("The offset $e$ is positive to the right of the cam's centre.")
    if file.follower != "rocker":
        return
    if file.cam == "disc":
        yield Text(
            "The rocker stands at $θ = ψ_0 + ψ$ to the line of centres. It rises turning {sense}, "
            "so $q = 1 {sign} ψ'$, with $ψ$ in radians.",
            sense=Text("anticlockwise") if file.rise_turns == "with" else Text("clockwise"),
            sign="-" if file.rise_turns == "with" else "+",
        )
    else:
        yield Text(
            "The cam slides toward the pivot. The rocker's angle above the line of travel is "
            "$θ = ψ_0 + ψ$, where $ψ_0$ is that angle at its lowest. Below the line, angles are "
            "negative."
        )
        yield Text("A resting rocker has $α = -θ$, and this too must keep to the limit.")
    if terms.construction and terms.judges_design:
        yield design_rule(file.cam == "disc")


def _positions(terms: Terms) -> Iterator[Remark]:
    file = terms.file
    if file.base_radius:
        yield Text(
            "Positions count from the start of move 1, and velocities are negative in a return."
        )
        yield Text(
            "$K$ is where the follower touches the cam. Give it in axes that turn with the cam "
            "about its centre: at the start of move 1, $x$ points right and $y$ up."
        )
    else:
        yield Text(
            "Positions count from the start of move 1, and velocities are negative in a return. "
            "Carry on with the sizes that you found, without rounding them up."
        )
    if file.cam == "disc" and file.follower == "rocker":
        yield Text(
            "$α$ is positive where the normal leans away from the pivot, and negative where "
            "it leans towards it."
        )
    elif file.follower == "knife-edge":
        yield Text("$α$ is positive where the normal leans to the left of the slider's line.")
    elif file.has_roller:
        yield Text("$α$ is positive where the normal leans to the left of the roller's path.")
