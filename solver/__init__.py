"""Mechanisms and their results, with no Django and no wording. See docs/library.md."""

from solver.errors import MechanismError
from solver.library import ratio_expression, solve

__all__ = ["MechanismError", "ratio_expression", "solve"]
