"""A train's ratio as a sympy expression. No other module imports sympy, which is slow to load."""

from typing import Any

import sympy

from solver.errors import MechanismError
from solver.gears.analysis import analyse
from solver.gears.file import read_train
from solver.gears.formulas import Polynomial, ratio_formula, tooth_names


def train_expression(mechanism: Any) -> sympy.Expr:
    """The product of the ratios of the stages between the input and the output."""
    analysis = analyse(read_train(mechanism))
    if analysis.motion.ratio is None:
        raise MechanismError("no-single-ratio", mobility=analysis.motion.mobility)
    # With assumptions such as `positive`, a caller's own Symbol("z1") would be another symbol.
    symbols = {gear: sympy.Symbol(name) for gear, name in tooth_names(analysis.train).items()}

    def expression(polynomial: Polynomial) -> sympy.Expr:
        terms = (sympy.Mul(factor, *map(symbols.get, term)) for term, factor in polynomial.items())
        return sympy.Add(*terms)

    ratios = [ratio_formula(analysis.train, stage) for stage in analysis.stages if stage.main]
    return sympy.Mul(*(expression(ratio.above) / expression(ratio.below) for ratio in ratios))
