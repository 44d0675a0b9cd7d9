"""Points of a disc's profile, by inversion: the cam stands still, and the follower turns back.

X and Y are fixed to the frame. x and y are fixed to the cam, and match them at the start of move 1.
"""

from collections.abc import Iterator
from math import isclose

from exercises.families.cams import weights
from exercises.families.cams.position_steps import start_height
from exercises.families.cams.terms import (
    ARM,
    DISTANCE,
    NUMERALS,
    OFFSET,
    ROLLER,
    START_ANGLE,
    Terms,
)
from exercises.formula.tree import (
    Formula,
    Number,
    Ref,
    Slip,
    Symbol,
    Values,
    Vector,
    call,
    converted,
)
from exercises.language.i18n import Text
from exercises.mechanisms.cams.notation import near_zero
from exercises.tasks import Step, inexact_answer
from exercises.tasks.teaching import Drawing, Working

INVERSION = "inversion"
"""The name of the key's figure."""
SENSE_SLIP, CENTRE_SLIP = Slip("inversion-sense"), Slip("centre-for-contact", ("roller",))
_WITHIN = 0.005
"""Of the point's distance from the cam's centre."""
_METHOD = Text(
    "Hold the cam still, and turn the frame and the follower clockwise through $φ$. The follower "
    "then touches the cam at the same point. So find the contact $X$, $Y$ in the frame's axes, and "
    "turn it clockwise through $φ$."
)


def follower_tip(terms: Terms, displacement: Formula, prime_radius: Formula) -> Vector:
    """The roller's centre or the knife edge, in the frame."""
    if terms.file.follower != "rocker":
        across = OFFSET if terms.file.offset else Number(0)
        return Vector(across, displacement + start_height(terms, prime_radius))
    along, up = (ARM * call(name, START_ANGLE + displacement) for name in ("cos", "sin"))
    return Vector(along - DISTANCE if terms.file.rocker_sense > 0 else DISTANCE - along, up)


def turned_back(point: Vector, angle: Formula, sense: int = 1) -> Vector:
    """The point of the cam that is at this point of the frame. A `sense` of −1 turns it wrongly."""
    sine, cosine = call("sin", angle), call("cos", angle)
    rightwards = point.y * sine if sense > 0 else -(point.y * sine)
    if point.x == Number(0):
        return Vector(rightwards, point.y * cosine)
    downwards = -(point.x * sine) if sense > 0 else point.x * sine
    return Vector(point.x * cosine + rightwards, point.y * cosine + downwards)


def _contact(terms: Terms, prefix: str) -> tuple[Vector, Vector]:
    """In the frame: the contact, and the follower's tip."""
    file, moved = terms.file, Ref(f"{prefix}.displacement")
    tip = follower_tip(terms, moved, terms.prime_radius)
    if file.follower == "flat":
        return Vector(Ref(f"{prefix}.transfer"), tip.y), tip
    if not file.has_roller:
        return tip, tip
    lean: Formula = Ref(f"{prefix}.pressure_angle")
    if file.follower == "rocker":
        lean = START_ANGLE + moved - lean
    aside = ROLLER * call("sin", lean)
    x = aside if tip.x == Number(0) else tip.x + (aside if file.rocker_sense > 0 else -aside)
    return Vector(x, tip.y - ROLLER * call("cos", lean)), tip


def point_steps(terms: Terms, index: int, known: Values) -> Iterator[Step]:
    """The contact's x and y at a position. `known` holds the givens and the earlier answers."""
    prefix, numeral = f"position.{index + 1}", NUMERALS[index]
    point = complex(
        terms.cam.profile(terms.design.states[index], terms.file.number("roller_radius"))
    )
    contact, tip = _contact(terms, prefix)

    def named(letter: str, part: Formula) -> Formula:
        return converted(Symbol(letter, numeral), part, "mm") if part.children() else part

    right = turned_back(Vector(named("X", contact.x), named("Y", contact.y)), Ref(prefix))
    wrong = {SENSE_SLIP: turned_back(contact, Ref(prefix), -1)}
    if terms.file.has_roller:
        wrong[CENTRE_SLIP] = turned_back(tip, Ref(prefix))
    tolerance = near_zero(_WITHIN * abs(point))
    working: tuple[Working, ...] = () if index else (_METHOD, Drawing(INVERSION))
    for axis, value in (("x", point.real), ("y", point.imag)):
        formula = route = getattr(right, axis)
        for slip, slipped in wrong.items():
            # A slip that hardly moves this coordinate is only followed through, and not named.
            made = getattr(slipped, axis)
            route = route.slipping(slip, made)
            if not isclose(
                made.evaluate(known), value, rel_tol=0.06, abs_tol=2 * _WITHIN * abs(point)
            ):
                formula = formula.slipping(slip, made)
        what = Text("{axis} of the profile's point K", axis=axis)
        yield Step(
            f"{prefix}.{axis}",
            inexact_answer(value),
            Text("Position {numeral}: {what}", numeral=numeral, what=what),
            "positions",
            symbol=Symbol(axis, numeral),
            unit="mm",
            formula=formula,
            routes=(route,),
            tolerance=tolerance,
            weight=weights.COORDINATE,
            working=working if axis == "x" else (),
        )
