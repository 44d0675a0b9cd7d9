"""The follower's peak velocity and acceleration on a disc: in the whole turn, or in each move."""

from collections.abc import Iterator

from exercises.families.cams import weights
from exercises.families.cams.impacts import as_impact
from exercises.families.cams.report import result_unit
from exercises.families.cams.terms import LIFT, SWING, Terms, span_in_radians
from exercises.families.cams.wording import MOVES, RESULTS
from exercises.formula.tree import Formula, Slip, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import SHAFT_SPEED, greatest, radians_of
from exercises.tasks import Step, inexact_answer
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
        "does, at $B$."
    ),
    Text("The cam turns evenly, so the acceleration is ${letter}'' ω_1^2$. It peaks with $c$."),
)
_CLEAR_OF_MEAN = 1.06


def _size(terms: Terms) -> Formula:
    return radians_of(SWING, Symbol("β")) if terms.file.follower == "rocker" else LIFT / 1000


def _step(terms: Terms, which: int, moves: list[int], formula: Formula) -> Step:
    """For the velocity (0) or the acceleration (1) in these moves."""
    letter = ("ωε" if terms.file.follower == "rocker" else "vw")[which]
    is_whole, name = moves == terms.moving, _NAMES[which]
    number, value = moves[0] + 1, max(move_peaks(terms.design)[which][move] for move in moves)
    title = _OF_A_MOVE[which].filled(number=number, move=MOVES[terms.motion.moves[moves[0]].sense])
    is_first = not is_whole and moves[0] == terms.moving[0]
    why = _WHY[which].filled(letter="ψ" if terms.file.follower == "rocker" else "s")
    jumps = which and any(terms.motion.moves[move].law.hard_impact for move in moves)
    step = Step(
        name if is_whole else f"move.{number}.{name}",
        inexact_answer(value),
        RESULTS[name] if is_whole else title,
        "laws",
        symbol=Symbol(letter, "m" if is_whole else f"m{number}"),
        unit=result_unit(name, terms.file),
        formula=formula,
        signed=is_whole,
        weight=weights.RESULT if is_whole else weights.MOVE_PEAK,
        working=(why,) if is_first else (),
    )
    return as_impact(step, value) if jumps else step


def turn_peak_steps(terms: Terms) -> Iterator[Step]:
    speeds = [terms.peak(move, 0) / span_in_radians(move) for move in terms.moving]
    pushes = [terms.peak(move, 1) / span_in_radians(move) ** 2 for move in terms.moving]
    yield _step(terms, 0, terms.moving, _size(terms) * SHAFT_SPEED * greatest(speeds))
    yield _step(terms, 1, terms.moving, _size(terms) * SHAFT_SPEED**2 * greatest(pushes))


def move_peak_steps(terms: Terms) -> Iterator[Step]:
    for move in terms.moving:
        law, span = terms.motion.moves[move].law, span_in_radians(move)
        velocity = _size(terms) * SHAFT_SPEED / span
        if law is not UNIFORM:
            mean, velocity = velocity, _size(terms) * terms.peak(move, 0) * SHAFT_SPEED / span
            if law.peaks.velocity > _CLEAR_OF_MEAN:
                velocity = velocity.slipping(Slip("mean-velocity"), mean)
        yield _step(terms, 0, [move], velocity)
        yield _step(terms, 1, [move], _size(terms) * terms.peak(move, 1) * SHAFT_SPEED**2 / span**2)
