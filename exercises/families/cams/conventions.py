"""What a student must know to answer each section of a cam task as it is marked."""

from collections.abc import Iterator, Sequence

from exercises.families.cams.construction_texts import design_rule
from exercises.families.cams.terms import Terms
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_equations
from exercises.tasks.teaching import Remark


def conventions(terms: Terms, sections: Sequence[str]) -> dict[str, tuple[Remark, ...]]:
    found = {"size": tuple(_size(terms)), "positions": tuple(_positions(terms))}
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
    if file.cam == "disc":
        yield Text(
            "A prime is a derivative per radian of $φ$. Peaks are the largest sizes in the whole "
            "turn. Where $c$ jumps, try both sides."
        )
    elif file.cam == "barrel":
        yield Text(
            "The travel $S$ runs through $H$ while the barrel turns through all the spans. A move "
            "takes the share $p = Φ/Σ Φ$ of the stroke."
        )
    elif terms.has_spans:
        yield Text("Each move takes the share $p$ of the stroke, and a position is $u = S/H$.")
    else:
        yield Text("A position is $u = k = S/H$.")


def _size(terms: Terms) -> Iterator[Remark]:
    file = terms.file
    if file.follower == "flat":
        yield Text("The face is square to the slider, and touches the cam at $s'$ from its axis.")
    elif file.cam == "disc":
        yield Text(
            "The limit holds in both the rise and the return. The prime radius $r_0$ is measured "
            "to the roller's centre, and the base radius $r_b$ to the cam itself."
        )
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
            "The cam slides toward the pivot. The rocker stands at $θ = ψ_0 + ψ$ to the line of "
            "travel, positive on the side to which it rises, and $ψ_0$ may be negative. The limit "
            "holds also where the rocker rests."
        )
    if terms.construction and terms.judges_design:
        yield design_rule(file.cam == "disc")


def _positions(terms: Terms) -> Iterator[Remark]:
    file = terms.file
    yield Text(
        "Positions count from the start of move 1, and velocities are negative in a return. Carry "
        "on with the sizes that you found, without rounding them up."
    )
    if file.cam == "disc" and file.follower == "rocker":
        yield Text(
            "$α$ is positive where the normal leans away from the pivot, and negative where "
            "it leans towards it."
        )
    elif file.follower != "flat":
        yield Text("$α$ is positive where the normal leans to the left of the roller's path.")
