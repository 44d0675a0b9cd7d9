"""A pair's givens, and the list of steps as it is put together."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from exercises.families.gear_pair.mistakes import RING_AS_EXTERNAL
from exercises.families.gear_pair.quantities import QUANTITIES
from exercises.formula.tree import Formula, Ref, Symbol, call, converted, degrees
from exercises.language.i18n import Text
from exercises.tasks import Given, Step, inexact_answer
from exercises.tasks.teaching import Remark, Working
from solver.involute.file import PairFile

MODULE, PRESSURE_ANGLE, HELIX_ANGLE = Ref("module"), Ref("pressure_angle"), Ref("helix_angle")
TEETH, SHIFTS = (Ref("teeth.1"), Ref("teeth.2")), (Ref("shift.1"), Ref("shift.2"))
PI = call("pi")
_ANSWERS = {"no": Text("no"), "yes": Text("yes")}


class Terms:
    """`terms[name]` stands for a quantity in later formulas, whether it is asked or not."""

    def __init__(self, file: PairFile) -> None:
        self.file, self.pair = file, file.pair
        self.steps: list[Step] = []
        self.section: str | None = None
        """Where the next steps go. With None they are not asked, and only the key works them."""
        self._known: dict[str, Formula] = {}

    def __getitem__(self, name: str) -> Formula:
        return self._known.get(name) or Ref(name)

    def __contains__(self, name: str) -> bool:
        return name in self._known

    def same(self, name: str, formula: Formula) -> None:
        """A quantity that needs no working in this pair."""
        self._known[name] = formula

    def both(self, name: str) -> tuple[Formula, Formula]:
        return self[f"{name}.1"], self[f"{name}.2"]

    def joined(self, first: Formula, second: Formula) -> Formula:
        """The sum over both wheels, or with a ring the difference."""
        if self.pair.internal:
            return (second - first).slipping(RING_AS_EXTERNAL, second + first)
        return first + second

    def add(
        self,
        name: str,
        value: float,
        formula: Formula,
        *working: Working,
        conventions: tuple[Remark, ...] = (),
        routes: tuple[Formula, ...] = (),
    ) -> None:
        prompt, symbol, unit, tolerance, weight = QUANTITIES[name]
        if self.section is None and symbol:
            self._known[name] = converted(symbol, formula, unit)
            return
        if unit == "mm":
            tolerance = replace(tolerance, absolute=tolerance.absolute * self.file.module)
        step = Step(
            name,
            inexact_answer(float(value)),
            prompt,
            self.section or "",
            symbol=symbol,
            unit=unit,
            formula=formula,
            routes=routes,
            tolerance=tolerance,
            weight=Fraction(weight),
            working=working,
            conventions=conventions,
        )
        self.steps.append(step)
        self._known[name] = Ref(name)

    def ask_whether(self, name: str, is_so: bool, excess: Formula, *working: Working) -> None:
        """A question whose answer is yes where `excess` is above zero."""
        self.add(name, is_so, call("min", 1, call("max", 0, call("ceil", excess))), *working)
        answer = "yes" if is_so else "no"
        self.steps[-1] = replace(self.steps[-1], kind="choice", answer=answer, choices=_ANSWERS)


def involute_formula(angle: Formula) -> Formula:
    return call("tan", angle) - PI * angle / degrees(180)


def involute_of(angle: Formula, sub: str = "") -> Formula:
    """The involute function, which the key works out on a line of its own."""
    return converted(Symbol("θ", sub), involute_formula(angle))


def givens(file: PairFile, *, with_shifts: bool) -> Iterator[Given]:
    table = Text("The pair")
    yield Given("module", Symbol("m"), file.module, table, "mm")
    for number, teeth in enumerate(file.teeth, 1):
        yield Given(f"teeth.{number}", Symbol("z", str(number)), Fraction(teeth), table)
    for number, shift in enumerate(file.shifts if with_shifts else (), 1):
        yield Given(f"shift.{number}", Symbol("x", str(number)), shift, table)
    yield Given("pressure_angle", Symbol("α"), file.pressure_angle, table, "deg")
    if file.helix_angle:
        yield Given("helix_angle", Symbol("β"), file.helix_angle, table, "deg")
    if file.centre_distance:
        yield Given("centre_distance", Symbol("a", "w"), file.centre_distance, table, "mm")
    if file.speed:
        yield Given("speed", Symbol("n", "1"), file.speed, table, "rpm")
