"""The formulas that a cam's sheet offers. The instructor may leave them off."""

from collections.abc import Collection, Iterator

from exercises.families.cams.size_searches import analogues
from exercises.families.cams.terms import Terms
from exercises.language.i18n import Text
from exercises.tasks.teaching import BoxedFormula
from solver.cams.disc import DiscCam

_ANGLE, _SIZE = Text("Pressure angle"), Text("What each position needs")
_CURVATURE = Text("Radius of curvature")
_ROCKER_ANGLE = BoxedFormula(_ANGLE, "tan α = (l q - A cos θ)/(A sin θ)")


def formula_box(terms: Terms, asked: Collection[str]) -> Iterator[BoxedFormula]:
    yield from _disc(terms, asked) if terms.file.cam == "disc" else _translating(terms)


def _translating(terms: Terms) -> Iterator[BoxedFormula]:
    file, share = terms.file, "p " if terms.has_spans else ""
    if file.follower != "rocker":
        yield BoxedFormula(_ANGLE, f"tan α = d s/d S = ±h b/({share}H)")
        return
    yield BoxedFormula(
        Text("Pressure angle, with $ψ$ and $β$ in radians"),
        f"l d ψ/d S = ±l β b/({share}H)",
        "tan α = (l d ψ//d S - sin θ)/cos θ",
    )
    yield BoxedFormula(
        Text("The stroke that a position needs, with plus in a rise and minus in a return"),
        f"H >= l β b cos [α]/({share}sin([α] ± θ))",
    )
    yield BoxedFormula(Text("Pitch curve"), "x = S + l cos θ", "y = l sin θ")


def _disc(terms: Terms, asked: Collection[str]) -> Iterator[BoxedFormula]:
    file = terms.file
    assert isinstance(terms.cam, DiscCam)
    yield BoxedFormula(
        Text("Angles in radians; plus in a rise and minus in a return"),
        *(analogues(terms.cam, (order,)) for order in (1, 2)),
    )
    if file.base_radius:
        yield from _given(terms)
        return
    if file.follower == "flat":
        yield BoxedFormula(_CURVATURE, "ρ = r_0 + s + s''")
        return
    if file.follower == "rocker":
        yield _ROCKER_ANGLE
        parts = (
            "N = A^2 + l^2 q^2 - 2 A l q cos θ",
            "M = A^2 + l^2 q^3 - A l (q (1 + q) cos θ + ψ'' sin θ)",
        )
    elif file.offset:
        yield BoxedFormula(_ANGLE, "y = s + sqrt(r_0^2 - e^2)", "tan α = (s' - e)/y")
        yield BoxedFormula(_SIZE, "sqrt(r_0^2 - e^2) >= |s' - e|/tan [α] - s")
        parts = "N = y^2 + (s' - e)^2", "M = y^2 + (s' - e)(2s' - e) - y s''"
    else:
        yield BoxedFormula(_ANGLE, "y = s + r_0", "tan α = s'/y")
        yield BoxedFormula(_SIZE, "r_0 >= |s'|/tan [α] - s")
        parts = "N = y^2 + s'^2", "M = y^2 + 2s'^2 - y s''"
    if "min_convex_radius" in asked:
        yield BoxedFormula(_CURVATURE, "ρ = N^(3/2)/M", *parts)


def _given(terms: Terms) -> Iterator[BoxedFormula]:
    file = terms.file
    height, aside = ("s + sqrt(r_0^2 - e^2)", "e") if file.offset else ("s + r_0", "")
    if file.follower == "flat":
        yield BoxedFormula(_CURVATURE, "ρ = r_0 + s + s''")
        contact = "s'", height
    elif file.follower == "rocker":
        yield _ROCKER_ANGLE
        across = "l cos θ - A + r_r" if file.rocker_sense > 0 else "A - l cos θ - r_r"
        contact = f"{across} sin(θ - α)", "l sin θ - r_r cos(θ - α)"
    else:
        slope = "(s' - e)" if file.offset else "s'"
        yield BoxedFormula(_ANGLE, f"tan α = {slope}/({height})")
        contact = aside or "0", height
        if file.has_roller:
            contact = f"{aside and 'e + '}r_r sin α", f"{height} - r_r cos α"
    yield BoxedFormula(
        Text("The contact, in axes that do not turn"), f"X = {contact[0]}", f"Y = {contact[1]}"
    )
    yield BoxedFormula(
        Text("The same point in the cam's axes"), "x = X cos φ + Y sin φ", "y = Y cos φ - X sin φ"
    )
