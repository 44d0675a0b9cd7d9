"""The step that adds up a planet's tooth forces to the load on its pin."""

from collections.abc import Sequence
from fractions import Fraction

from exercises.families.gear_train import weights
from exercises.families.gear_train.forces import force, signed_sum
from exercises.families.gear_train.sizes import diameter
from exercises.formula.tree import Formula, Slip, Symbol, call, converted
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, ratio_symbol
from exercises.mechanisms.gears.real_units import answer_for
from exercises.tasks import Step
from solver.gears.buildability import distance_terms
from solver.gears.load import Size
from solver.gears.pins import Mate, Pin
from solver.gears.train import Mesh

_Terms = Sequence[tuple[Fraction, Formula]]
"""Forces, each as its signed value and as the step that gives its size."""

_TWO_FORCES = Text(
    "The pin balances the planet's tooth forces. Their moments about the pin cancel, so on "
    "opposite sides of it they point one way, and on one side they are opposed."
)
_ANY_FORCES = Text("The pin balances the planet's tooth forces, each taken with its direction.")
_AT_AN_ANGLE = Text(
    "The axes of the two planets and the main axis make a triangle of centre distances. Its "
    "angle at this planet sets that between the contacts, so add the forces as vectors."
)


def pin_words(names: Notation, planet: str) -> Text:
    wheels = primed("–".join(names.train.gears_on(planet)))
    return Text("Load on the pin of planet {name}", name=wheels)


def pin_step(names: Notation, planet: str, pin: Pin, load: Size) -> Step:
    along, mate = dict(pin.along), pin.mate
    if mate and (abs(mate.cosine) == 1 or not mate.force):
        along[mate.mesh], mate = mate.force * mate.cosine, None
    terms = [(value, force(names.train, mesh)) for mesh, value in along.items() if value]
    if mate:
        formula, why = _as_vectors(names, planet, terms, mate), _AT_AN_ANGLE
    elif len(terms) == 2:
        formula, why = _of_two(terms, tuple(names.train.gears_on(planet))), _TWO_FORCES
    else:
        formula, why = _size_of_sum(terms), _ANY_FORCES
    return Step(
        f"pin_load.{planet}",
        answer_for(load),
        pin_words(names, planet),
        "forces",
        symbol=Symbol("R", names.label(planet)),
        unit="N",
        formula=formula,
        signed=False,
        weight=weights.PIN_LOAD,
        working=(why,),
    )


def _size_of_sum(terms: _Terms) -> Formula:
    whole = sum(value for value, _ in terms) or 1
    return signed_sum([(value / whole, size) for value, size in terms])


def _of_two(terms: _Terms, parts: tuple[str, ...]) -> Formula:
    (first, one), (second, other) = terms
    if first * second < 0:
        wrong = [one + other]
    else:  # Equal forces have no difference to go on with.
        wrong = [one] if first == second else [one, other, call("abs", one - other)]
    formula = _size_of_sum(terms)
    for variant, value in enumerate(wrong):
        formula = formula.slipping(Slip("pin-forces", parts, variant), value)
    return formula


def _as_vectors(names: Notation, planet: str, terms: _Terms, mate: Mate) -> Formula:
    near, far, between = (_distance(names, mesh) for mesh in (*mate.radial, mate.mesh))
    cosine = (near**2 + between**2 - far**2) / (2 * near * between)
    angle = converted(Symbol("φ", names.label(planet)), call("arccos", cosine), "deg")
    along, across = _size_of_sum(terms), force(names.train, mate.mesh)
    twice = 2 * along * across * call("cos", angle)
    # The solver's angle is from the outward radius, and this one is from the inward one.
    is_opposed = sum(value for value, _ in terms) * mate.force > 0
    squares = along**2 + across**2
    return call("sqrt", squares - twice if is_opposed else squares + twice)


def _distance(names: Notation, mesh: Mesh) -> Formula:
    terms = distance_terms(names.train, mesh).items()
    doubled = signed_sum([(Fraction(sign), diameter(names, gear)) for gear, sign in terms])
    return converted(Symbol("a", ratio_symbol(*mesh.gears).sub), doubled / 2, "mm")
