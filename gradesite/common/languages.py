"""One current language for Django's words and the exercises' alike."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from pathlib import Path

import polib
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation
from django.utils.translation import trans_real
from django.views.decorators.csrf import csrf_exempt
from django.views.i18n import set_language

from exercises.language import i18n

View = Callable[[HttpRequest], HttpResponse]


@cache
def _add_catalogue(code: str) -> None:
    """Compile the site's .po files in memory, so that nobody needs `msgfmt` or a build step."""
    for path in sorted(Path(__file__).parents[1].rglob(f"locale/{code}.po")):
        compiled = GNUTranslations(BytesIO(polib.pofile(path).to_binary()))
        trans_real.translation(code).merge(compiled)


@contextmanager
def speaking(code: str) -> Iterator[None]:
    _add_catalogue(code)
    with translation.override(code), i18n.language(code):
        yield


def chosen_language(request: HttpRequest) -> str | None:
    code = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
    return code if code in i18n.LANGUAGES else None


def language_middleware(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        # A view that finds its course switches to that time zone, for this request only.
        with speaking(translation.get_language_from_request(request)), timezone.override(None):
            return get_response(request)

    return respond


# Students have no session, and a forged choice of language harms nobody.
choose_language = login_not_required(csrf_exempt(set_language))
