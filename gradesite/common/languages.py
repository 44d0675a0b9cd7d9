"""One current language for Django's words and the exercises' alike."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import polib
from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.utils import timezone, translation
from django.views.decorators.csrf import csrf_exempt
from django.views.i18n import set_language

from exercises.language import i18n

View = Callable[[HttpRequest], HttpResponse]


def load_catalogues() -> None:
    """Compile the site's .po files and have Django read them, so that there is no build step.

    Django keeps what it has read, so the compiled files are removed at once.
    """
    folder = Path(settings.COMPILED_CATALOGUES)
    folder.mkdir(mode=0o700)
    try:
        for code in i18n.LANGUAGES[1:]:
            merged = polib.POFile()
            merged.metadata = {"Content-Type": "text/plain; charset=UTF-8"}
            for path in sorted(Path(__file__).parents[1].rglob(f"locale/{code}.po")):
                merged.extend(polib.pofile(path))
            (folder / code / "LC_MESSAGES").mkdir(parents=True)
            merged.save_as_mofile(folder / code / "LC_MESSAGES" / "django.mo")
            with translation.override(code):
                pass
    finally:
        shutil.rmtree(folder)


@contextmanager
def speaking(code: str) -> Iterator[None]:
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
