"""A small task with drawn points: the velocity diagram of a slider-crank, worked by hand.

The crank OA is upright and its pin moves left at 0.6 m/s, so a = (-0.6, 0). The guide of B rises at
45°, and the rod AB is level, so b = (-0.6, -0.6). The rod's middle C has c = (-0.6, -0.3).
"""

from fractions import Fraction

from exercises.formula.tree import Number, Ref, Slip, Symbol, Vector
from exercises.language.i18n import Text
from exercises.tasks import Given, Step, Task, inexact_answer
from exercises.tasks.boards import Board, FixedPoint, Guide
from exercises.tasks.points import drawn, length, point_step

BACKWARDS, ALONG = Slip("backwards"), Slip("along")
BOARD = Board(
    "v",
    Text("Velocities"),
    "m/s",
    Fraction(1, 100),
    (FixedPoint("pole", Symbol("p")),),
    (Guide("AB", Fraction(0)), Guide("BB", Fraction(45))),
)


def slider_crank():
    def point(name, at, formula, *joins):
        more = {"formula": formula, "joins": joins}
        return point_step(name, at, Text(f"Point {name}"), "stages", BOARD, Symbol(name), **more)

    pin, zero, a, b = Ref("v"), Number(0), drawn("a"), drawn("b")
    steps = (
        point("a", -0.6, Vector(-pin, zero).slipping(BACKWARDS, Vector(pin, zero)), "pole"),
        point("b", -0.6 - 0.6j, Vector(a.x, a.x).slipping(ALONG, Vector(a.y, a.y - pin)), "a"),
        point("c", -0.6 - 0.3j, Vector((a.x + b.x) / 2, (a.y + b.y) / 2), "pole"),
        Step("speed", inexact_answer(0.45**0.5), Text("Speed"), "stages", unit="m/s",
             formula=length(drawn("c"))),
    )  # fmt: skip
    givens = (Given("v", Symbol("v", "A"), Fraction(3, 5), Text("Given"), "m/s"),)
    return Task("gear-train", 1, {}, steps, givens, boards=(BOARD,))
