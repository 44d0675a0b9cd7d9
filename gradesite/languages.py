"""One current language for Django's words and the exercises' alike."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from exercises import i18n

View = Callable[[HttpRequest], HttpResponse]


@contextmanager
def speaking(code: str) -> Iterator[None]:
    with translation.override(code), i18n.language(code):
        yield


def chosen_language(request: HttpRequest) -> str | None:
    code = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
    return code if code in i18n.LANGUAGES else None


def language_middleware(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        with speaking(translation.get_language_from_request(request)):
            return get_response(request)

    return respond
