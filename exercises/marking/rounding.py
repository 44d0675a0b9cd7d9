"""Answers that miss only by rounding. Naming them changes no verdict."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import fields, replace
from fractions import Fraction
from functools import partial
from itertools import islice
from math import floor, log10, trunc
from typing import Any

from exercises.formula.tree import (
    Call,
    Formula,
    Named,
    Number,
    Quotient,
    Slip,
    Slippable,
    Values,
)
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.marking.work import Work, is_trivial
from exercises.tasks import Step

TOO_FEW_FIGURES, ROUNDED_EARLY = Slip("too-few-figures"), Slip("rounded-early")
LESSONS = {
    TOO_FEW_FIGURES.code: Text(
        "This seems to be rounded too much. Give four significant figures, or a fraction."
    ),
    ROUNDED_EARLY.code: Text(
        "This seems to be worked from a value that was rounded too early. Keep fractions, or all "
        "of your calculator's figures, until the end."
    ),
}
_WIDEST_FOR_ONE_FIGURE = Fraction(15, 100)
"""Beyond this, an answer of one figure is more likely a guess."""
_WIDEST = Fraction(1, 4)
_SAME = Fraction(1, 2000)
# These bound the search, which would otherwise take longer than the rest of marking.
_MOST_ROUNDED_ALONE, _MOST_PARTS = 3, 30

Rounder = Callable[[Fraction], Fraction]


def rounding_slips(
    value: Fraction, targets: Sequence[Fraction], step: Step, work: Work
) -> tuple[Slip, ...]:
    """How rounding turns right working, which gives one of the `targets`, into a wrong `value`."""
    if step.tolerance.band == "exact" or is_trivial(step, value):
        return ()

    def as_marked(number: Fraction) -> Fraction:
        return number if step.signed else abs(number)

    value = as_marked(value)
    near = [t for t in map(as_marked, targets) if abs(value - t) <= _WIDEST * abs(t)]
    if not near:
        return ()
    if any(_is_cut_short(value, target) for target in near):
        return (TOO_FEW_FIGURES,)
    results = map(as_marked, _after_early_rounding(step, work))
    return (ROUNDED_EARLY,) if any(_is_written_as(value, result) for result in results) else ()


def _is_cut_short(value: Fraction, target: Fraction) -> bool:
    if value == round_to_figures(target, 1):
        return abs(value / target - 1) <= _WIDEST_FOR_ONE_FIGURE
    return any(value in (round_to_figures(target, n), _chopped(target, n)) for n in (2, 3))


def _chopped(value: Fraction, figures: int) -> Fraction:
    unit = Fraction(10) ** (floor(log10(abs(value))) + 1 - figures)
    return trunc(value / unit) * unit


def _is_written_as(value: Fraction, result: Fraction) -> bool:
    """Far stricter than a tolerance, or every near miss would fit one of the many roundings."""
    return abs(result / value - 1) <= _SAME or value == round_to_figures(result, 3)


def _to_decimals(value: Fraction, decimals: int) -> Fraction:
    size = Fraction(floor(abs(value) * 10**decimals + Fraction(1, 2)), 10**decimals)
    return size if value > 0 else -size


_ROUNDERS: tuple[Rounder, ...] = (
    *(partial(round_to_figures, figures=n) for n in (2, 3)),
    *(partial(_to_decimals, decimals=n) for n in (1, 2, 3)),
)


def _after_early_rounding(step: Step, work: Work) -> Iterator[Fraction]:
    """What the step's formula gives when earlier answers, or its inner parts, are rounded first."""
    if step.formula is None or not work.allows(names := step.ways[0][1]):
        return
    formula, values = step.formula, work.typed
    earlier = [name for name in names if name in work.task.step and name in values]
    groups = [earlier, *([name] for name in earlier if 1 < len(earlier) <= _MOST_ROUNDED_ALONE)]
    parts = list(islice(_right_parts(formula), _MOST_PARTS + 1))
    kinds = {type(part) for part in parts} if len(parts) <= _MOST_PARTS else set()
    for rounder in _ROUNDERS:
        with suppress(ArithmeticError, KeyError):
            for group in groups:
                changed = {n: new for n in group if (new := rounder(values[n])) != values[n]}
                if changed:
                    yield formula.evaluate(values | changed)
        with suppress(ArithmeticError, KeyError):
            for kind in kinds & {Named, Quotient, Call}:
                yield _rounded(formula, kind, rounder, values).evaluate(values)


def _right_parts(node: Formula) -> Iterator[Formula]:
    if isinstance(node, Slippable):
        yield from _right_parts(node.right)
        return
    yield node
    for child in node.children():
        yield from _right_parts(child)


def _rounded(node: Any, kind: type, rounder: Rounder, values: Values) -> Any:
    """A formula in which each part of this `kind` is replaced by its rounded value."""
    if type(node) is tuple:
        return tuple(_rounded(part, kind, rounder, values) for part in node)
    if isinstance(node, Slippable):
        return _rounded(node.right, kind, rounder, values)
    if not (isinstance(node, Formula) and node.children()):
        return node
    whole: Any = node
    parts = {f.name: _rounded(getattr(node, f.name), kind, rounder, values) for f in fields(whole)}
    rebuilt = replace(whole, **parts)
    return Number(rounder(rebuilt.evaluate(values))) if isinstance(node, kind) else rebuilt
