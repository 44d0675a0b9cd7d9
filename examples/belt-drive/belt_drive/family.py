"""The exercise: its givens, its steps, and the slips that students make in them."""

from fractions import Fraction
from random import Random
from typing import Any

from belt_drive.figure import scheme
from belt_drive.mechanics import solve
from belt_drive.own_drive import FORM, checked
from exercises.authoring import (
    BoxedFormula,
    Calculation,
    Equation,
    Family,
    Figure,
    Given,
    Ref,
    Slip,
    Step,
    Symbol,
    Task,
    Text,
    call,
    converted,
    inexact_answer,
    own_unit,
)

NEWTON = own_unit("N", "force", 1, Text("N"), "Н")
KILONEWTON = own_unit("kN", "force", 1000, Text("kN"), "кН")

GIVENS = {
    "d1": (Symbol("d", "1"), "mm"),
    "d2": (Symbol("d", "2"), "mm"),
    "a": (Symbol("a"), "mm"),
    "n1": (Symbol("n", "1"), "rpm"),
    "P": (Symbol("P"), "kW"),
    "F0": (Symbol("F", "0"), NEWTON),
}
d1, d2, a, n1, P, F0 = map(Ref, GIVENS)
v, Ft = Ref("belt_speed"), Ref("pull")

INVERTED = Slip("inverted-ratio", ("pulley 1", "pulley 2"))
LARGE_PULLEY = Slip("large-pulley", ("pulley 2",))
WHOLE_PULL = Slip("whole-pull", ("belt",))
omega = converted(Symbol("ω", "1"), call("pi") * n1 / 30, "rad/s")
lean = call("arcsin", (d2 - d1) / (2 * a))

STEPS = (
    (
        "driven_speed",
        Text("Speed of pulley 2"),
        Symbol("n", "2"),
        "rpm",
        n1 * (d1 / d2).slipping(INVERTED, d2 / d1),
    ),
    ("belt_speed", Text("Speed of the belt"), Symbol("v"), "m/s", omega * d1 / 2000),
    ("pull", Text("Effective pull"), Symbol("F", "t"), NEWTON, 1000 * P / v),
    (
        "wrap",
        Text("Angle of wrap on pulley 1"),
        Symbol("α", "1"),
        "deg",
        (180 - 2 * lean).slipping(LARGE_PULLEY, 180 + 2 * lean),
    ),
    (
        "tight_side",
        Text("Tension in the tight side"),
        Symbol("F", "1"),
        NEWTON,
        F0 + (Ft / 2).slipping(WHOLE_PULL, Ft),
    ),
)
STATEMENT = Text(
    "Pulley 1 drives pulley 2 through an open belt, which carries the power $P$. The shafts are "
    "a distance $a$ apart. Find the speeds and the forces."
)
CONVENTIONS = {"tight_side": (Text("At rest, each side of the belt has the tension $F_0$."),)}
FORMULAS = (
    BoxedFormula(Text("Speeds and power"), "v = π d_1 n_1 = π d_2 n_2", "P = F_t v"),
    BoxedFormula(Text("The lean $γ$ of the belt's sides"), "sin γ = (d_2 - d_1)/2a"),
    BoxedFormula(Text("The tension $F_2$ in the slack side"), "F_1 - F_2 = F_t"),
)
WORKING = {
    "driven_speed": (
        Text("Both rims move with the belt."),
        Equation("π d_1 n_1 = π d_2 n_2"),
    ),
    "wrap": (
        Text("Each side leans by $γ$, and so leaves the small pulley $γ$ early."),
        Calculation(Symbol("γ"), lean, "deg"),
    ),
    "tight_side": (
        Text("The belt keeps its length, so one side gains what the other loses."),
        Equation("F_1 + F_2 = 2 F_0, F_1 - F_2 = F_t"),
    ),
}


class BeltDrive(Family):
    title = Text("Belt drive")
    levels = {
        1: Text("Speeds and the effective pull"),
        2: Text("Also the angle of wrap"),
        3: Text("Also the belt's tension"),
    }
    sections = {"drive": Text("Speeds and forces")}
    mistakes = {
        INVERTED.code: Text("The ratio is upside down: the larger pulley turns more slowly."),
        LARGE_PULLEY.code: Text("That is the large pulley's angle. The small one's is less."),
        WHOLE_PULL.code: Text("The pull is shared: one side gains what the other loses."),
    }
    units = (NEWTON, KILONEWTON)
    form = FORM

    def draft(self, level: int, rng: Random) -> Task | None:
        small = rng.randrange(100, 201, 5)
        large = 5 * round(small * rng.uniform(1.5, 2.5) / 5)
        drive: dict[str, float] = {
            "d1": small,
            "d2": large,
            "a": 10 * round((small + large) * rng.uniform(1.1, 1.4) / 10),
            "n1": rng.choice((720, 960, 1440, 2880)),
            "P": rng.choice((1.5, 2.2, 3, 4, 5.5)),
            "F0": rng.randrange(400, 1201, 50),
        }
        results = solve(drive)
        if results["pull"] > drive["F0"] or results["belt_speed"] > 25:
            return None  # The belt would slip, or run too fast.
        return self._task(drive, level)

    def from_mechanism(self, mechanism: Any, level: int, rng: Random | None) -> Task:
        drive = checked(mechanism)
        if rng:  # Each student gets a speed and a power of their own.
            drive |= {key: float(f"{drive[key] * rng.uniform(0.7, 1):.3g}") for key in ("n1", "P")}
        return self._task(drive, level)

    def _task(self, drive: dict[str, float], level: int) -> Task:
        results = solve(drive)
        steps = tuple(
            Step(
                name,
                inexact_answer(results[name]),
                prompt,
                "drive",
                symbol=symbol,
                unit=unit,
                formula=formula,
                working=WORKING.get(name, ()),
                conventions=CONVENTIONS.get(name, ()),
            )
            for name, prompt, symbol, unit, formula in STEPS[: 2 + level]
        )
        if level < 3:
            del drive["F0"]
        givens = tuple(
            Given(name, symbol, Fraction(str(drive[name])), Text("The drive"), unit)
            for name, (symbol, unit) in GIVENS.items()
            if name in drive
        )
        return Task(
            "belt-drive",
            level,
            drive,
            steps,
            givens,
            self.sections,
            (STATEMENT,),
            conventions={"drive": (Text("Neglect the belt's creep and its mass."),)},
            formula_box=FORMULAS[:level],
        )

    def figures(self, task: Task) -> list[Figure]:
        return [scheme(task.mechanism)]
