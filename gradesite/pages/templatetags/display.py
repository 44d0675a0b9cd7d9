"""Template tags that every page can use."""

import math
from collections.abc import Collection
from fractions import Fraction

from django import template
from django.conf import settings
from django.template.loader_tags import BLOCK_CONTEXT_KEY
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from exercises.figures.shapes import Figure
from exercises.figures.svg import svg as figure_markup
from exercises.formula.mathml import breakable_mathml, mathml
from exercises.formula.typeset import Box
from exercises.language.i18n import number_text
from exercises.tasks.typesetting import Words, typeset_words
from gradesite.common import dates

register = template.Library()


@register.filter
def svg(figure: Figure, highlight: Collection[str] = ()) -> SafeString:
    return mark_safe(figure_markup(figure, highlight))  # It escapes all text itself.


@register.filter(name="math")
def math_markup(box: Box) -> SafeString:
    return mark_safe(mathml(box))  # It escapes all text itself.


@register.filter
def typeset(words: Words | str) -> SafeString:
    """Running text with its mathematics. A string is an exercise's own, such as a caption."""
    parts = (typeset_words(words) if isinstance(words, str) else words).parts
    return mark_safe(
        "".join(escape(p) if isinstance(p, str) else breakable_mathml(p) for p in parts)
    )


@register.filter
def number(value: float) -> str:
    return number_text(value)


@register.filter
def percent(share: float | None) -> str:
    """To one decimal. Anything short of full marks never shows as 100."""
    if not isinstance(share, int | float):
        return "—"
    tenths = math.floor(share * 1000 + 0.5)
    return f"{number_text(Fraction(min(tenths, 999) if share < 1 else tenths, 10))}\xa0%"


@register.simple_tag(takes_context=True)
def repeat_block(context: template.Context, name: str) -> str:
    """A block's content once more, as a page's heading is also its title."""
    return str(context.render_context[BLOCK_CONTEXT_KEY].get_block(name).render(context))


@register.simple_tag
def own_language_names() -> list[tuple[str, str]]:
    """Each language under its own name. Django's tag would translate "English"."""
    return list(settings.LANGUAGES)


for worded in (dates.moment, dates.moment_with_zone, dates.day, dates.from_now):
    register.filter(worded, expects_localtime=True)
