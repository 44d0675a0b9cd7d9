"""The follower's peak velocity and acceleration on a disc: in the whole turn, or in each move."""

from collections.abc import Iterator
from dataclasses import replace

from exercises.families.cams import weights
from exercises.families.cams.impacts import as_impact
from exercises.families.cams.report import result_unit
from exercises.families.cams.terms import LIFT, SWING, Terms, span_in_radians
from exercises.families.cams.wording import MOVES, RESULTS
from exercises.formula.tree import Formula, Slip, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import unasked_peak
from exercises.mechanisms.cams.notation import SHAFT_SPEED, greatest, radians_of
from exercises.tasks import Step, inexact_answer
from exercises.tasks.teaching import Working
from solver.cams.laws import UNIFORM
from solver.cams.results import move_peaks

_NAMES = "peak_velocity", "peak_acceleration"
_OF_A_MOVE = (
    Text("Move {number} ({move}): peak velocity"),
    Text("Move {number} ({move}): peak acceleration"),
)
_WHY = (
    Text(
        "The follower's velocity is ${letter}' ω_1$, since $d φ/d t = ω_1$. It peaks where $b$ "
        "has its largest value, $B$."
    ),
    Text(
        "The cam turns evenly, so the acceleration is ${letter}'' ω_1^2$. It peaks where $|c|$ has "
        "its largest value, $C$."
    ),
)
_EVEN_SPEED = Text("In this law $b = 1$ throughout, so $B = 1$.")


def _size(terms: Terms) -> Formula:
    return radians_of(SWING, Symbol("β")) if terms.file.follower == "rocker" else LIFT / 1000


def _letter(terms: Terms, which: int) -> str:
    return ("ωε" if terms.file.follower == "rocker" else "vw")[which]


def turn_peak_steps(terms: Terms) -> Iterator[Step]:
    size = _size(terms)
    speeds = [terms.peak(move, 0) / span_in_radians(move) for move in terms.moving]
    velocity, symbol = size * SHAFT_SPEED * greatest(speeds), Symbol(_letter(terms, 0), "m")
    yield terms.result("peak_velocity", "laws", symbol, velocity, weight=weights.RESULT)
    name, inside = "peak_acceleration", max(move_peaks(terms.design)[1])
    step = Step(
        name,
        inexact_answer(inside),
        RESULTS[name],
        "laws",
        symbol=Symbol(_letter(terms, 1), "m"),
        unit=result_unit(name, terms.file),
        weight=weights.RESULT,
    )
    if terms.motion.has_impacts:
        yield as_impact(step, inside)
        return
    pushes = [terms.peak(move, 1) / span_in_radians(move) ** 2 for move in terms.moving]
    yield replace(step, formula=size * SHAFT_SPEED**2 * greatest(pushes))


def move_peak_steps(terms: Terms) -> Iterator[Step]:
    for move in terms.moving:
        yield _move_peak(terms, move, 0)
        step = _move_peak(terms, move, 1)
        jumps = terms.motion.moves[move].law.hard_impact
        yield as_impact(step, float(step.answer)) if jumps else step


def _move_peak(terms: Terms, move: int, which: int) -> Step:
    """The velocity (0) or the acceleration (1) between the move's ends."""
    name, number, law = _NAMES[which], move + 1, terms.motion.moves[move].law
    size, span = _size(terms), span_in_radians(move)
    formula = size * SHAFT_SPEED / span
    working: tuple[Working, ...] = (_EVEN_SPEED,)
    if law is not UNIFORM:
        peak, working = unasked_peak(law, which, terms.law_number(law))
        if which:
            formula = size * peak * SHAFT_SPEED**2 / span**2
        else:
            formula = (size * peak * SHAFT_SPEED / span).slipping(Slip("mean-velocity"), formula)
    why = _WHY[which].filled(letter="ψ" if terms.file.follower == "rocker" else "s")
    return Step(
        f"move.{number}.{name}",
        inexact_answer(move_peaks(terms.design)[which][move]),
        _OF_A_MOVE[which].filled(number=number, move=MOVES[terms.motion.moves[move].sense]),
        "laws",
        symbol=Symbol(_letter(terms, which), f"m{number}"),
        unit=result_unit(name, terms.file),
        formula=formula,
        signed=False,
        weight=weights.RESULT,
        working=(why, *working) if terms.laws[law] == number else (),
    )
