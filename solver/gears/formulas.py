"""Ratios as formulas in tooth counts, by Cramer's rule on a stage's Willis equations."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from math import prod
from operator import and_

from solver.errors import MechanismError
from solver.gears.kinematics import willis_equation, willis_terms
from solver.gears.stages import BasicTrain, Stage
from solver.gears.train import GearTrain, Mesh
from solver.linear import Echelon

Polynomial = dict[tuple[str, ...], int]
"""Gears whose tooth counts are multiplied → the product's coefficient."""

MAX_PRODUCTS = 200_000


@dataclass(frozen=True)
class ToothRatio:
    above: Polynomial
    below: Polynomial

    def inverted(self) -> "ToothRatio":
        return _reduced(self.below, self.above)

    def text(self, symbol: Callable[[str], str]) -> str:
        above, below = _text(self.above, symbol), _text(self.below, symbol)
        if below == "1":
            return above
        above = f"({above})" if len(self.above) > 1 else above
        return f"{above}/({below})" if "*" in below or " " in below else f"{above}/{below}"


def tooth_names(train: GearTrain) -> dict[str, str]:
    """Gear → the name of its tooth count or diameter: easy to type, and unique in any case."""
    names: dict[str, str] = {}
    for gear, wheel in train.gears.items():
        letters = "".join(filter(str.isalnum, unicodedata.normalize("NFKC", gear))) or "0"
        name = ("d" if wheel.diameter else "z") + letters + "'" * gear.count("'")
        while name.lower() in map(str.lower, names.values()):
            name += "'"
        names[gear] = name
    return names


def basic_ratio_formula(train: GearTrain, basic: BasicTrain) -> ToothRatio:
    sign = prod(train.sign(passage.mesh) for passage in basic.chain)
    return _reduced(
        {tuple(sorted(passage.driven for passage in basic.chain)): sign},
        {tuple(sorted(passage.driver for passage in basic.chain)): 1},
    )


def speed_share(train: GearTrain, stage: Stage, body: str, source: str) -> ToothRatio:
    """The body's speed for a unit speed of the input `source`, with any other input held."""
    unknowns = [name for name in stage.bodies if name not in stage.inputs]
    independent = Echelon()
    rows: list[dict[str, Polynomial]] = []
    for mesh in stage.meshes:
        equation = willis_equation(train, mesh)
        if independent.add({name: equation.get(name, 0) for name in unknowns}):
            row: dict[str, Polynomial] = {}
            for name, sign, gear in willis_terms(train, mesh):
                entry = row.setdefault(name, {})
                entry[gear,] = entry.get((gear,), 0) + sign * _slip_factor(mesh, gear)
            rows.append(row)
    replaced = _determinant(rows, [source if name == body else name for name in unknowns])
    return _reduced({term: -c for term, c in replaced.items()}, _determinant(rows, unknowns))


def ratio_formula(train: GearTrain, stage: Stage) -> ToothRatio:
    return speed_share(train, stage, stage.output, stage.inputs[0]).inverted()


def _slip_factor(mesh: Mesh, gear: str) -> int:
    """The wheel's grip, scaled alike for both wheels so that it is whole."""
    return int(mesh.grip(gear) * mesh.slip.denominator)


def _determinant(rows: Sequence[dict[str, Polynomial]], columns: Sequence[str]) -> Polynomial:
    """Expansion row by row. A row has at most three entries, so few minors are ever alive."""
    minors: dict[int, Polynomial] = {0: {(): 1}}
    products = 0
    for row in rows:
        grown: dict[int, Polynomial] = {}
        for used, minor in minors.items():
            for index, column in enumerate(columns):
                if used >> index & 1 or column not in row:
                    continue
                sign = -1 if (used >> index).bit_count() % 2 else 1
                target = grown.setdefault(used | 1 << index, {})
                products += len(minor) * len(row[column])
                if products > MAX_PRODUCTS:
                    raise MechanismError("formula-too-long")
                for term, coefficient in minor.items():
                    for gear, factor in row[column].items():
                        product = tuple(sorted(term + gear))
                        target[product] = target.get(product, 0) + sign * coefficient * factor
        minors = {used: {t: c for t, c in minor.items() if c} for used, minor in grown.items()}
    return minors.get(2 ** len(columns) - 1, {})


def _reduced(above: Polynomial, below: Polynomial) -> ToothRatio:
    """Cancel the tooth counts that are in every term, such as an idler's."""
    if not above or not below:
        return ToothRatio(above, below)
    if above == below:
        return ToothRatio({(): 1}, {(): 1})
    common = reduce(and_, (Counter(term) for term in (*above, *below)))
    sign = -1 if all(coefficient < 0 for coefficient in below.values()) else 1

    def cancel(polynomial: Polynomial) -> Polynomial:
        terms = {tuple((Counter(t) - common).elements()): sign * c for t, c in polynomial.items()}
        return dict(sorted(terms.items(), key=lambda item: (item[1] < 0, item[0])))

    return ToothRatio(cancel(above), cancel(below))


def _text(polynomial: Polynomial, symbol: Callable[[str], str]) -> str:
    text = ""
    for term, coefficient in polynomial.items():
        number = [str(abs(coefficient))] if abs(coefficient) != 1 or not term else []
        sign = (" - " if text else "-") if coefficient < 0 else (" + " if text else "")
        text += sign + "*".join(number + [symbol(gear) for gear in term])
    return text or "0"
