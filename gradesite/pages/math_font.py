"""The font that MathML needs for tall brackets, cut down to a size that suits a phone."""

from functools import cache
from io import BytesIO

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control

from exercises.figures.fonts import font_path

# Latin, Greek, Cyrillic, punctuation, arrows, common operators, and their mathematical italics.
_RANGES = (
    (0x20, 0xFF),
    (0x391, 0x3C9),
    (0x400, 0x491),
    (0x2010, 0x2037),
    (0x210E, 0x210E),
    (0x2190, 0x2194),
    (0x2211, 0x221E),
    (0x2248, 0x2265),
    (0x2308, 0x230B),
    (0x1D434, 0x1D467),
    (0x1D6E2, 0x1D71B),
)


def recipe() -> bytes:
    """All that the font is made from. It names the font before the slow work of cutting it."""
    return font_path("math").read_bytes() + repr(_RANGES).encode()


@cache
def cut_font() -> bytes:
    from fontTools import subset

    options = subset.Options(flavor="woff", hinting=False, layout_features=["ssty"])
    options.drop_tables += ["FFTM"]
    font = subset.load_font(str(font_path("math")), options)
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[code for first, last in _RANGES for code in range(first, last + 1)])
    cutter.subset(font)
    file = BytesIO()
    subset.save_font(font, file, options)
    return file.getvalue()


@login_not_required
@cache_control(public=True, max_age=30 * 24 * 3600)
def math_font(request: HttpRequest) -> HttpResponse:
    return HttpResponse(cut_font(), content_type="font/woff")
