"""The steps that size a translating or barrel cam."""

from collections.abc import Iterator

from exercises.families.cams.position_steps import position_steps
from exercises.families.cams.terms import (
    ARM,
    LIFT,
    LIMIT,
    SEARCH_WEIGHT,
    START_ANGLE,
    STROKE,
    SWING,
    Terms,
)
from exercises.formula.tree import Formula, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import (
    ANGLE,
    SEARCHED_ANGLE,
    constant,
    constant_angle,
    critical,
    greatest,
    in_radians,
)
from exercises.tasks import STANDARD, WIDE, Step
from solver.cams.cam import Rocker
from solver.cams.motion import State
from solver.cams.translating import TranslatingCam, needed_stroke

_SHARE_SLIP = Slip("share-ignored")


def translating_steps(terms: Terms) -> Iterator[Step]:
    cam, rocker = terms.cam, terms.cam.follower
    assert isinstance(cam, TranslatingCam)
    if isinstance(rocker, Rocker):
        if terms.file.start_angle is None:
            yield _start_angle(terms, rocker)
        yield _rocker_stroke(terms, rocker)
        if abs(cam.length - cam.stroke) > 1e-6 * cam.stroke:
            yield _length(terms, cam)
    else:
        yield from terms.peak_steps(1)
        yield _slider_stroke(terms)
    if terms.file.cam == "barrel":
        angle = in_radians(terms.wrap)
        diameter = (2 * STROKE / angle).slipping(Slip("radius-for-diameter"), STROKE / angle)
        tolerance = WIDE if isinstance(rocker, Rocker) else STANDARD
        yield terms.result("mean_diameter", "size", Symbol("D"), diameter, tolerance=tolerance)
    yield from position_steps(terms)


def _stretched(terms: Terms, move: int, travel: Formula) -> Formula:
    whole = terms.whole_stroke(move, travel)
    return whole if whole is travel else whole.slipping(_SHARE_SLIP, travel)


def _slider_stroke(terms: Terms) -> Step:
    needs = []
    for move in terms.moving:
        steepest = (LIFT * terms.peak(move, 0)).slipping(Slip("mean-for-peak"), LIFT)
        needs.append(_stretched(terms, move, steepest / call("tan", LIMIT)))
    working = Text("The pressure angle peaks where b does, and the steepest move decides.")
    return terms.result(
        "stroke", "size", Symbol("H"), greatest(needs), weight=SEARCH_WEIGHT, working=(working,)
    )


def _start_angle(terms: Terms, rocker: Rocker) -> Step:
    limit, tolerance = terms.file.number("max_pressure_angle"), ANGLE
    working = Text(
        "The stroke shrinks as the rocker leans further, until the pressure angle at rest, "
        "which is −θ, reaches its limit."
    )
    if rocker.start_angle == limit - rocker.swing:
        formula = (LIMIT - SWING).slipping(Slip("swing-not-allowed-for", ("rocker",)), LIMIT)
    elif rocker.start_angle == -limit:
        formula = -LIMIT
    else:
        formula, tolerance = constant_angle(rocker.start_angle), SEARCHED_ANGLE
        working = Text(
            "In the arm diagram, the point of the allowed region nearest to the pole gives the "
            "start angle. By calculation, vary ψ₀ until the largest stroke that any move needs "
            "is least."
        )
    symbol = Symbol("ψ", "0")
    return terms.result(
        "start_angle", "size", symbol, formula, tolerance=tolerance, working=(working,)
    )


def _angle_at(terms: Terms, state: State) -> Formula:
    if min(state.level, 1 - state.level) < 1e-9:
        return START_ANGLE + SWING if state.level > 0.5 else START_ANGLE
    return START_ANGLE + critical("ψ", constant_angle(terms.cam.follower.displacement(state)))


def _rocker_stroke(terms: Terms, rocker: Rocker) -> Step:
    def needed(number: int, state: State) -> Formula:
        move, angle = terms.motion.moves[number], _angle_at(terms, state)
        b = critical("b", constant(abs(state.rate) * move.share))
        lean = call("sin", LIMIT + angle if move.sense > 0 else LIMIT - angle)
        return _stretched(terms, number, ARM * in_radians(SWING) * b * call("cos", LIMIT) / lean)

    limit = terms.file.number("max_pressure_angle")
    worst = [needed_stroke(terms.motion, rocker, limit, move) for move in terms.moving]
    deciding = min(worst, key=lambda one: abs(one.value - terms.sizes["stroke"]))
    nearby = [needed(one.move, state) for one in worst for state in terms.around(one)]
    return terms.result(
        "stroke",
        "size",
        Symbol("H"),
        needed(deciding.move, deciding.state),
        routes=(greatest(nearby),),
        tolerance=WIDE,
        weight=SEARCH_WEIGHT,
        working=(terms.found_at(deciding),),
    )


def _length(terms: Terms, cam: TranslatingCam) -> Step:
    first, last = (end.state for end in cam.ends)
    share = last.travel - first.travel
    travel = STROKE if share > 1 - 1e-9 else constant(share) * STROKE
    shift = call("cos", _angle_at(terms, last)) - call("cos", _angle_at(terms, first))
    length = (travel + ARM * shift).slipping(Slip("stroke-for-length"), STROKE)
    return terms.result("length", "size", Symbol("L"), length, tolerance=WIDE)
