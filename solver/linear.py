"""Exact linear algebra on integers, without fractions until the last division."""

from fractions import Fraction
from math import gcd


class Echelon:
    """Sparse homogeneous equations Σ coefficient·unknown = 0, kept fully reduced.

    The unknown `CONSTANT` stands for the number 1, which gives equations a right-hand side.
    """

    CONSTANT = "\0one"

    def __init__(self) -> None:
        self._rows: dict[str, dict[str, int]] = {}

    @property
    def rank(self) -> int:
        return len(self._rows)

    def add(self, equation: dict[str, int]) -> bool:
        """Add an equation, and say whether it was independent of the earlier ones.

        Raises ArithmeticError when it contradicts them.
        """
        row = {unknown: factor for unknown, factor in equation.items() if factor}
        for unknown in equation:
            if unknown in row and unknown in self._rows:
                row = _eliminate(row, self._rows[unknown], unknown)
        pivot = next((unknown for unknown in row if unknown != self.CONSTANT), None)
        if pivot is None:
            if row:
                raise ArithmeticError("contradictory equation")
            return False
        for other, other_row in self._rows.items():
            if pivot in other_row:
                self._rows[other] = _eliminate(other_row, row, pivot)
        self._rows[pivot] = row
        return True

    def assign(self, unknown: str, value: Fraction | int) -> bool:
        return self.add({unknown: value.denominator, self.CONSTANT: -value.numerator})

    def value(self, unknown: str) -> Fraction | None:
        """The unknown's value, or None while the equations leave it free."""
        row = self._rows.get(unknown)
        if row is None or len(row) > 1 + (self.CONSTANT in row):
            return None
        return Fraction(-row.get(self.CONSTANT, 0), row[unknown])


def _eliminate(row: dict[str, int], by: dict[str, int], unknown: str) -> dict[str, int]:
    common = gcd(row[unknown], by[unknown])
    keep, take = by[unknown] // common, row[unknown] // common
    result = {name: factor * keep for name, factor in row.items()}
    for name, factor in by.items():
        if left := result.get(name, 0) - factor * take:
            result[name] = left
        else:
            del result[name]
    if not -(2**60) < keep < 2**60:  # Cancelling pays only once the numbers have grown.
        common = gcd(*result.values()) or 1
        return {name: factor // common for name, factor in result.items()}
    return result
