"""A field of the answer form. Classmates' blank fields are mostly alike, so those are kept."""

import secrets
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.html import escape
from django.utils.safestring import SafeString, mark_safe

from exercises.language.i18n import current_language
from gradesite.assignments.task_display import Field

register = template.Library()

MOST_KEPT = 2000
_TEMPLATE = "assignments/answer.html"
_LINK = secrets.token_hex(16)
"""Stands for the task's link, which is never kept."""


@lru_cache(MOST_KEPT)
def _blank(language: str, facts: tuple[object, ...]) -> str:
    """It is given nothing but its key, so the markup can depend on nothing else."""
    field = Field(*facts)  # type: ignore[arg-type]
    return render_to_string(_TEMPLATE, {"field": field, "link": _LINK})


@register.simple_tag(takes_context=True)
def answer_field(context: template.Context, field: Field) -> SafeString:
    has_more = field.typed or field.verdict or field.worked or field.worked_beyond
    if has_more or context["display"].boards:
        assert context.template
        return context.template.engine.get_template(_TEMPLATE).render(context)
    facts = tuple(tuple(v) if isinstance(v, list | set) else v for v in vars(field).values())
    return mark_safe(_blank(current_language(), facts).replace(_LINK, escape(context["link"])))
