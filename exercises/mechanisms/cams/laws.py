"""Motion laws as a student meets them: on the sheet, in formulas, and in steps for their peaks."""

from collections.abc import Iterator
from fractions import Fraction
from math import degrees as to_degrees

from exercises.formula.tree import Formula, Number, Slip, Symbol, call, degrees, total
from exercises.language.i18n import Text
from exercises.language.rounding import round_to_figures
from exercises.mechanisms.cams.notation import PI, constant, constant_angle
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks import Step, inexact_answer
from solver.cams.laws import Law, Piece, law_named

_WRITTEN = {
    "parabolic": Text("a = 2k² up to k = 1/2, and a = 1 − 2(1 − k)² after it"),
    "cubic": Text("a = 3k² − 2k³"),
    "harmonic": Text("a = (1 − cos πk)/2"),
    "cycloidal": Text("a = k − (sin 2πk)/(2π)"),
    "polynomial-345": Text("a = 10k³ − 15k⁴ + 6k⁵"),
    "polynomial-4567": Text("a = 35k⁴ − 84k⁵ + 70k⁶ − 20k⁷"),
}
SIMPLE_LAWS = tuple(_WRITTEN)
"""Those that fit on a line. Generated tasks make students differentiate only these."""

PEAK_LETTERS = "BCD"
_PEAK_PROMPTS = (
    Text("Peak of b(k) for the law “{law}”"),
    Text("Peak of c(k) for the law “{law}”"),
    Text("Peak of b(k)·c(k) for the law “{law}”"),
)
_TOLD_APART_BY = 0.06
_PEAK_WEIGHT = Fraction(1, 4)
"""Little, since a peak is the same for everyone who has the law, and is in any handbook."""


def law_notes(law: Law) -> Iterator[Text]:
    title = law_title(law.name)
    if law.name in _WRITTEN:
        yield Text("The law “{law}”: {formula}.", law=title, formula=_WRITTEN[law.name])
        return
    yield Text(
        "The law “{law}” is made of pieces a = p₀ + p₁x + p₂x² + p₃x³ + q·sin(wx + f), with x "
        "counted from the piece's first k. Past the middle, a(k) = 1 − a(1 − k).",
        law=title,
    )
    for piece in law.first_half.pieces:
        numbers = (*piece.polynomial, piece.amplitude, piece.frequency, piece.phase)
        shown = (round_to_figures(Fraction(round(number, 12)), 6) for number in numbers)
        yield Text(
            "From k = {start} to {end}: p₀ = {p0}; p₁ = {p1}; p₂ = {p2}; p₃ = {p3}; q = {q}; "
            "w = {w}; f = {f}.",
            start=Fraction(repr(piece.start)),
            end=Fraction(repr(piece.end)),
            **dict(zip(("p0", "p1", "p2", "p3", "q", "w", "f"), shown, strict=True)),
        )


def law_formulas(law: Law, k: Formula, value: float) -> tuple[Formula, ...]:
    """a, b and c at `k`, in the piece that holds its true `value`."""
    if law.name == "parabolic":
        if value <= 0.5:
            return 2 * k**2, 4 * k, Number(4)
        return 1 - 2 * (1 - k) ** 2, 4 * (1 - k), Number(-4)
    if law.name == "harmonic":
        sine, cosine = (call(name, degrees(180) * k) for name in ("sin", "cos"))
        return (1 - cosine) / 2, PI / 2 * sine, PI**2 / 2 * cosine
    if law.name == "cycloidal":
        sine, cosine = (call(name, degrees(360) * k) for name in ("sin", "cos"))
        return k - sine / (2 * PI), 1 - cosine, 2 * PI * sine
    piece = law.piece_at(value)
    x = k - constant(piece.start) if piece.start else k
    return tuple(_derivative(piece, x, order) for order in range(3))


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


def peak_step(law: Law, which: int, number: int = 0) -> Step:
    """The step for B, C or D. `number` tells a task's laws apart."""
    value, k = law.highest(lambda a, b, c: (b, c, b * c)[which])
    formula = constant(value)
    for index, name in enumerate(SIMPLE_LAWS):
        rival = law_named(name).peaks[which]
        if abs(rival / value - 1) > _TOLD_APART_BY:
            slip = Slip("other-law-peak", variant=number * len(SIMPLE_LAWS) + index)
            formula = formula.slipping(slip, constant(rival))
    return Step(
        peak_id(law, which),
        inexact_answer(value),
        _PEAK_PROMPTS[which].filled(law=law_title(law.name)),
        "laws",
        symbol=Symbol(PEAK_LETTERS[which], str(number or "")),
        formula=formula,
        weight=_PEAK_WEIGHT,
        working=(Text("The peak is reached at k = {k}.", k=shown_k(k)),),
    )


def shown_k(k: float) -> Fraction:
    return Fraction(f"{k:.3f}")
