"""A picture of each exercise. It is drawn from a sample task, which belongs to no course."""

import logging
from functools import cache

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static
from django.utils.cache import patch_cache_control, patch_vary_headers
from django.utils.translation import get_language

from exercises.families import exercise_names, get_family
from exercises.figures.svg import svg
from exercises.generation import new_task
from gradesite.common.languages import speaking

_USUAL_SAMPLE = (2, "gallery")
_SAMPLES = {
    "gear-train": (2, "b"),
    "translating-cam": (3, "gallery"),
    "disc-cam": (3, "gallery"),
    "conveyor": (1, "gallery"),
    "linkage": (3, "b"),
}
"""The level and seed of an exercise whose usual sample makes a poor small picture."""

logger = logging.getLogger(__name__)


@cache
def picture_of(exercise: str, language: str) -> str | None:
    """The sample's first figure as SVG, or None if the exercise can draw none."""
    try:
        with speaking(language):
            task = new_task(exercise, *_SAMPLES.get(exercise, _USUAL_SAMPLE))
            return next(map(svg, get_family(exercise).figures(task)), None)
    except Exception:  # Another package's fault must not take the gallery down.
        logger.exception("The exercise %s has no picture", exercise)
        return None


@login_not_required
def picture(request: HttpRequest, exercise: str) -> HttpResponse:
    drawn = picture_of(exercise, get_language()) if exercise in exercise_names() else None
    if drawn is None:
        return redirect(static("no_picture.svg"))
    response = HttpResponse(drawn, content_type="image/svg+xml")
    patch_cache_control(response, private=True, max_age=24 * 3600)
    patch_vary_headers(response, ["Accept-Language", "Cookie"])
    return response
