"""Motion laws as a student meets them: on the sheet, in formulas, and in steps for their peaks."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from math import degrees as to_degrees
from typing import Any

from exercises.formula.equations import Equation
from exercises.formula.from_sympy import formula_from_sympy
from exercises.formula.storage import formula_to_json
from exercises.formula.tree import Formula, Named, Number, Ref, Slip, Symbol, call, total
from exercises.language.i18n import Text
from exercises.mechanisms.cams import derived_laws
from exercises.mechanisms.cams.derived_laws import SIMPLE_LAWS as SIMPLE_LAWS
from exercises.mechanisms.cams.notation import constant, constant_angle, critical
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks import Step, inexact_answer
from exercises.tasks.teaching import Calculation, Remark, WorkedTable, Working
from solver.cams.laws import UNIFORM, Law, Piece, law_named
from solver.cams.own_law import TypedPiece

_K = Ref("k")
_DEFINITIONS = "b = da/dk", "c = db/dk", "b c"
_SLOPES = "db/dk", "dc/dk", "d(b c)/dk"

PEAK_LETTERS = "BCD"
_PEAK_PROMPTS = (
    Text("Peak of b(k) for the law “{law}”"),
    Text("Peak of c(k) for the law “{law}”"),
    Text("Peak of b(k)·c(k) for the law “{law}”"),
)
_TOLD_APART_BY = 0.06
_PEAK_WEIGHT = Fraction(1, 4)
"""Little, since a peak is the same for everyone who has the law, and is in any handbook."""


def law_equations(law: Law) -> Iterator[Remark]:
    """The law as a sheet gives it."""
    title = law_title(law.name)
    if whole := _in_one_line(law, _K):
        form = ":unrounded" if isinstance(law.pieces[0], TypedPiece) else ""
        yield Equation('{law} ":  " a = {a' + form + "}", law=title, a=whole[0])
        return
    if law.name not in SIMPLE_LAWS:
        yield Text(
            "The law “{law}” has the pieces below. Past the middle, $a(k) = 1 - a(1 - k)$.",
            law=title,
        )
        for piece in law.first_half.pieces:
            ends = {"start": Fraction(repr(piece.start)), "end": Fraction(repr(piece.end))}
            yield Equation("{start} <= k <= {end}; a = {a}", a=_in_piece(piece, _K)[0], **ends)
        return
    first, second = (half[0] for half in derived_laws.halves(law.name, _K))
    notation = '{law} ":  " a = cases({a}, k <= 1//2; {then}, k > 1//2)'
    yield Equation(notation, law=title, a=first, then=second)


def _in_one_line(law: Law, k: Formula) -> list[Formula] | None:
    """a, b and c, for a law that has one formula for the whole move."""
    piece = law.pieces[0]
    if isinstance(piece, TypedPiece):
        return [derived_laws.with_k(stored, k) for stored in _typed_formulas(piece)]
    if law is UNIFORM:
        return [k, Number(1), Number(0)]
    halves = derived_laws.halves(law.name, k) if law.name in SIMPLE_LAWS else []
    return halves[0] if len(halves) == 1 else None


@lru_cache(maxsize=64)
def _typed_formulas(piece: TypedPiece) -> list[Any]:
    """In their stored form, so that sympy is asked only once."""
    import sympy

    plain = (one.replace(sympy.cot, lambda x: 1 / sympy.tan(x)) for one in piece.derivatives)
    return [formula_to_json(formula_from_sympy(one)) for one in plain]


def law_derivatives(laws: Iterable[Law]) -> Iterator[Equation]:
    """b(k), for a key that has no step for the law's peak."""
    for law in laws:
        if whole := _in_one_line(law, _K):
            yield Equation('{law} ":  " b = da/dk = {b}', law=law_title(law.name), b=whole[1])


def law_formulas(law: Law, k: Formula, value: float) -> list[Formula]:
    """a, b and c at `k`, in the piece that holds its true `value`."""
    if law.name in SIMPLE_LAWS:
        return derived_laws.halves(law.name, k)[0 if value <= 0.5 else -1]
    return _in_one_line(law, k) or _in_piece(law.piece_at(value), k)


def _in_piece(piece: Piece, k: Formula) -> list[Formula]:
    x = k - constant(piece.start) if piece.start else k
    return [_derivative(piece, x, order) for order in range(3)]


def _derivative(piece: Piece, x: Formula, order: int) -> Formula:
    coefficients = list(piece.polynomial)
    for _ in range(order):
        coefficients = [power * c for power, c in enumerate(coefficients)][1:]
    factors: list[tuple[float, Formula | None]] = [
        (c, None if not power else x if power == 1 else x**power)
        for power, c in enumerate(coefficients)
    ]
    if piece.amplitude:
        shift = constant_angle(to_degrees(piece.phase) + 90 * order)
        wave = call("sin", constant_angle(to_degrees(piece.frequency)) * x + shift)
        factors.append((piece.amplitude * piece.frequency**order, wave))
    terms = []
    for size, factor in factors:
        if abs(size) > 1e-12:
            term = constant(abs(size)) * factor if factor else constant(abs(size))
            terms.append(term if size > 0 else -term)
    return total(terms)


def peak_id(law: Law, which: int) -> str:
    return f"{law.name}.{PEAK_LETTERS[which]}"


def _with_rivals(formula: Formula, value: float, which: int, number: int) -> Formula:
    """A peak, for which a student may take another law's."""
    for index, name in enumerate(SIMPLE_LAWS):
        rival = law_named(name).peaks[which]
        if abs(rival / value - 1) > _TOLD_APART_BY:
            slip = Slip("other-law-peak", variant=number * len(SIMPLE_LAWS) + index)
            formula = formula.slipping(slip, constant(rival))
    return formula


def unasked_peak(law: Law, which: int, number: int = 0) -> tuple[Formula, tuple[Working, ...]]:
    """B or C for another step's formula, and the working that finds it."""
    value, formula, working = _worked_peak(law, which)
    symbol = Symbol(PEAK_LETTERS[which], str(number or ""))
    peak = _with_rivals(Named(symbol, constant(value)), value, which, number)
    return peak, (*working, Calculation(symbol, formula))


def peak_step(law: Law, which: int, number: int = 0) -> Step:
    """The step for B, C or D. `number` tells a task's laws apart."""
    value, formula, working = _worked_peak(law, which)
    return Step(
        peak_id(law, which),
        inexact_answer(value),
        _PEAK_PROMPTS[which].filled(law=law_title(law.name)),
        "laws",
        symbol=Symbol(PEAK_LETTERS[which], str(number or "")),
        formula=_with_rivals(formula, value, which, number),
        weight=_PEAK_WEIGHT,
        working=working,
    )


@lru_cache(maxsize=64)
def _worked_peak(law: Law, which: int) -> tuple[float, Formula, tuple[Working, ...]]:
    """The solver's value, and the formula and working that lead to it."""
    if isinstance(law.pieces[0], TypedPiece):
        return _typed_peak(law, which)
    value, k = law.first_half.highest(lambda a, b, c: (b, c, b * c)[which])
    definition, slope = _DEFINITIONS[which], _SLOPES[which]
    if law.name not in SIMPLE_LAWS:

        def function(at: Formula) -> Formula:
            _, b, c = _in_piece(law.piece_at(k - 1e-9), at)
            return (b, c, b * c)[which]

        words = Text("Of the ends of the pieces and the points of zero slope, $k_* = {k}$ decides.")
        working = words.filled(k=shown_k(k)), Equation(f"{definition} = {{f}}", f=function(_K))
        return value, function(critical("k", constant(k))), working
    peak = derived_laws.peak(law.name, which, _K)
    place = float(peak.place.evaluate({}))
    lines: list[Remark] = [Equation(f"{definition} = {{f}}", f=peak.function)]
    if peak.is_level:
        root = "{k} = {k:value}" if place else "{k}"
        notation = f"{slope} = {{slope}} = 0 => k_* = {root}"
        lines.append(Equation(notation, slope=peak.slope, k=peak.place))
    else:
        lines.append(Equation(f"{slope} = {{slope}}", slope=peak.slope))
        words = Text("The first half has no turning point, so the peak is at an end: $k_* = {k}$.")
        lines.append(words.filled(k=shown_k(place)))
    at_peak = derived_laws.peak(law.name, which, critical("k", constant(place))).function
    return value, at_peak, tuple(lines)


def _typed_peak(law: Law, which: int) -> tuple[float, Formula, tuple[Working, ...]]:
    """A typed law need not be symmetric, nor its slope have roots that can be written down."""
    value, k = law.highest(lambda a, b, c: abs((b, c)[which]))
    k = round(k, 6)
    places = sorted({*(Fraction(n, 10) for n in range(11)), shown_k(k)})
    rows = [(at, Fraction(f"{round(law.at(float(at))[which + 1], 5):.4g}")) for at in places]
    caption = Text("The largest size is at $k_*$, in the marked row.")
    working = (
        Equation(f"{_DEFINITIONS[which]} = {{f}}", f=law_formulas(law, _K, k)[which + 1]),
        WorkedTable(("k", "bc"[which]), rows, caption, places.index(shown_k(k))),
    )
    at_peak = law_formulas(law, critical("k", constant(k)), k)[which + 1]
    return value, call("abs", at_peak) if law.at(k)[which + 1] < 0 else at_peak, working


def shown_k(k: float) -> Fraction:
    return Fraction(f"{k:.3f}")
