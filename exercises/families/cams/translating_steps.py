"""The steps that size a translating or barrel cam."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import isclose

from exercises.families.cams import mid_move, weights
from exercises.families.cams.position_steps import position_steps
from exercises.families.cams.rocker_steps import best_point, first_choice, second_choice
from exercises.families.cams.size_searches import stroke_search
from exercises.families.cams.terms import (
    ARM,
    LIFT,
    START_ANGLE,
    STROKE,
    SWING,
    SWING_IN_RADIANS,
    Terms,
)
from exercises.formula.tree import Formula, Slip, Symbol, call
from exercises.language.i18n import Text
from exercises.mechanisms.cams.laws import law_derivatives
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
from solver.cams.laws import UNIFORM
from solver.cams.motion import State
from solver.cams.translating import TranslatingCam, needed_stroke, stroke_at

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
        angle = in_radians(terms.wrap, Symbol("ΣΦ"))
        diameter = (2 * STROKE / angle).slipping(Slip("radius-for-diameter"), STROKE / angle)
        tolerance = WIDE if isinstance(rocker, Rocker) else STANDARD
        yield terms.result(
            "mean_diameter",
            "size",
            Symbol("D"),
            diameter,
            tolerance=tolerance,
            weight=weights.ONE_LINE,
        )
    yield from position_steps(terms)


def _stretched(terms: Terms, move: int, travel: Formula) -> Formula:
    whole = terms.whole_stroke(move, travel)
    return whole if whole is travel else whole.slipping(_SHARE_SLIP, travel)


def _slider_stroke(terms: Terms) -> Step:
    needs = []
    for move in terms.moving:
        steepest: Formula = LIFT
        if terms.motion.moves[move].law is not UNIFORM:
            steepest = (LIFT * terms.peak(move, 0)).slipping(Slip("mean-for-peak"), LIFT)
        needs.append(_stretched(terms, move, steepest / call("tan", terms.limit(move))))
    working = Text("The pressure angle peaks where b does, and the steepest move decides.")
    return terms.result(
        "stroke", "size", Symbol("H"), greatest(needs), weight=weights.SEARCH, working=(working,)
    )


def _seeks_start_angle(terms: Terms) -> bool:
    """Whether the start angle must balance a rise against a return."""
    return terms.file.start_angle is None and len(terms.moving) > 1


def _start_angle(terms: Terms, rocker: Rocker) -> Step:
    symbol = Symbol("ψ", "0")
    if terms.construction:
        x, y = best_point(terms.construction)
        slips = {mid_move.MID_MOVE_SLIP: mid_move.start_angle(terms.design, rocker)}
        return first_choice(
            terms, "start_angle", symbol, call("arctan", y / x), SEARCHED_ANGLE, slips
        )
    moves = terms.motion.moves
    limit = terms.limit(min(range(len(moves)), key=lambda move: moves[move].leeway))
    formula = -limit
    if rocker.start_angle != -terms.motion.tightest(terms.file.number("max_pressure_angle")):
        formula = (limit - SWING).slipping(Slip("swing-not-allowed-for", ("rocker",)), limit)
    hint = Text("In the best design, the resting rocker is at its limit at one end of its swing.")
    at_bound = (hint,) if _seeks_start_angle(terms) else ()
    working = Text(
        "The stroke shrinks as the rocker leans further, until the pressure angle at rest, "
        "which is −θ, reaches its limit."
    )
    return terms.result(
        "start_angle",
        "size",
        symbol,
        formula,
        tolerance=ANGLE,
        weight=weights.RESULT,
        conventions=(Text("Choose it so that the stroke is least."), *at_bound),
        working=(working,),
    )


def _angle_at(terms: Terms, state: State) -> Formula:
    if min(state.level, 1 - state.level) < 1e-9:
        return START_ANGLE + SWING if state.level > 0.5 else START_ANGLE
    return START_ANGLE + critical("ψ", constant_angle(terms.cam.follower.displacement(state)))


def _rocker_stroke(terms: Terms, rocker: Rocker) -> Step:
    def needed(number: int, state: State) -> Formula:
        move, angle = terms.motion.moves[number], _angle_at(terms, state)
        b = critical("b", constant(abs(state.rate) * move.share))
        allowed = terms.limit(number)
        lean = call("sin", allowed + angle if move.sense > 0 else allowed - angle)
        return _stretched(terms, number, ARM * SWING_IN_RADIANS * b * call("cos", allowed) / lean)

    limit = terms.file.number("max_pressure_angle")
    worst = [needed_stroke(terms.motion, rocker, limit, move) for move in terms.moving]
    search = stroke_search(terms.design)
    deciding = search.peak
    nearby = [needed(one.move, state) for one in worst for state in terms.around(one)]
    formula, told = needed(deciding.move, deciding.state), [terms.sizes["stroke"]]
    for slip, value, wrong in _mid_move_strokes(terms, rocker, needed):
        if not any(isclose(value, other, rel_tol=1e-6) for other in told):
            formula = formula.slipping(slip, wrong)
            told.append(value)
    step = terms.result("stroke", "size", Symbol("H"), formula, routes=(greatest(nearby),))
    if not terms.construction:
        return replace(
            step,
            tolerance=WIDE,
            weight=weights.SEARCH,
            conventions=tuple(search.method("H")),
            working=(*law_derivatives(terms.laws), search.table()),
        )
    x, y = best_point(terms.construction)
    working = Text(
        "The values marked * are those of the deciding line in move {number}.",
        number=deciding.move + 1,
    )
    check = call("sqrt", x**2 + y**2)
    return second_choice(terms, replace(step, check=check, working=(working,)), WIDE)


def _mid_move_strokes(
    terms: Terms, rocker: Rocker, needed: Callable[[int, State], Formula]
) -> Iterator[tuple[Slip, float, Formula]]:
    """Each way to size the stroke at mid-move, with its value and its formula."""
    limit = terms.file.number("max_pressure_angle")
    middles = {number: terms.motion.moves[number].at(0.5) for number in terms.moving}
    rises = {number: state for number, state in middles.items() if state.rate > 0}
    for slip, states in ((mid_move.MID_MOVE_SLIP, middles), (mid_move.MID_RISE_SLIP, rises)):
        if states:
            value = max(stroke_at(state, rocker, limit) for state in states.values())
            yield slip, value, greatest([needed(*one) for one in states.items()])
    if _seeks_start_angle(terms):
        leaning = replace(rocker, start_angle=mid_move.start_angle(terms.design, rocker))
        value = max(stroke_at(state, leaning, limit) for state in middles.values())
        yield mid_move.MID_LEAN_SLIP, value, constant(value)


def _length(terms: Terms, cam: TranslatingCam) -> Step:
    first, last = (end.state for end in cam.ends)
    share = last.travel - first.travel
    travel = STROKE if share > 1 - 1e-9 else constant(share) * STROKE
    shift = call("cos", _angle_at(terms, last)) - call("cos", _angle_at(terms, first))
    length = (travel + ARM * shift).slipping(Slip("stroke-for-length"), STROKE)
    return terms.result(
        "length",
        "size",
        Symbol("L"),
        length,
        tolerance=WIDE,
        weight=weights.ON_THE_WAY,
        conventions=(Text("It is the extent along the travel, and not the length of its arc."),),
    )
