"""Static files under names that hold a hash of their content, compressed and cached for good.

Each is prepared in memory when it is first needed, so there is no build step.
"""

import gzip
import hashlib
import posixpath
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.contrib.staticfiles.storage import StaticFilesStorage
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from whitenoise.media_types import MediaTypes

from gradesite.common.security import View
from gradesite.pages import math_font

FOR_GOOD = "public, max-age=315360000, immutable"
_MATH_FONT = "/fonts/math.woff"
_HASHED = re.compile(r"(.+)\.[0-9a-f]{12}(\.\w+)")
_REFERENCE = re.compile(rb'(?:from |import ?\(?|url\()"(\./[\w/.-]+|/fonts/math\.woff)"')
"""What one script or style sheet asks of another file. Scripts must not import in a circle."""
_TEXTS = (".css", ".js", ".svg")


@dataclass(frozen=True)
class _File:
    name: str
    source: bytes
    """What the content depends on."""
    make: Callable[[], bytes] | None = None
    """Gives the content, if that is not the source itself."""

    @cached_property
    def address(self) -> str:
        stem, extension = posixpath.splitext(self.name)
        digest = hashlib.sha256(self.source).hexdigest()[:12]
        return f"{settings.STATIC_URL}{stem}.{digest}{extension}"

    @cached_property
    def _compressed(self) -> bytes:
        return gzip.compress(self.source, mtime=0)

    def response(self, request: HttpRequest) -> HttpResponse:
        headers = {"Cache-Control": FOR_GOOD, "Vary": "Accept-Encoding"}
        content = self.make() if self.make else self.source
        if self.name.endswith(_TEXTS) and "gzip" in request.headers.get("Accept-Encoding", ""):
            content, headers["Content-Encoding"] = self._compressed, "gzip"
        headers["Content-Length"] = str(len(content))
        return HttpResponse(content, MediaTypes().get_type(self.name), headers=headers)


@cache
def _paths() -> dict[str, Path]:
    """The apps' static files by name. Of two with one name, the first app's counts."""
    listed = [entry for finder in finders.get_finders() for entry in finder.list([])]
    return {Path(name).as_posix(): Path(folder.path(name)) for name, folder in reversed(listed)}


def _is_known(name: str) -> bool:
    return name == "math.woff" or name in _paths()


@cache
def _file(name: str) -> _File:
    if name == "math.woff":
        return _File(name, math_font.recipe(), math_font.cut_font)

    def hashed(reference: re.Match[bytes]) -> bytes:
        path = reference[1].decode()
        other = posixpath.normpath(posixpath.join(posixpath.dirname(name), path))
        other = "math.woff" if path == _MATH_FONT else other
        address = _file(other).address if _is_known(other) else path
        return reference[0].replace(reference[1], address.encode())

    content = _paths()[name].read_bytes()
    return _File(name, _REFERENCE.sub(hashed, content) if name.endswith(_TEXTS) else content)


class HashedNames(StaticFilesStorage):
    """What `{% static %}` asks for an address."""

    def url(self, name: str | None) -> str:
        return _file(name).address if name and _is_known(name) else super().url(name)


def hashed_files_middleware(get_response: View) -> View:
    """Serves the hashed names, and leaves the plain ones to WhiteNoise."""

    def respond(request: HttpRequest) -> HttpResponse:
        path, prefix = request.path_info, str(settings.STATIC_URL)
        parts = path.startswith(prefix) and _HASHED.fullmatch(path.removeprefix(prefix))
        if not parts or not _is_known(name := parts[1] + parts[2]):
            return get_response(request)
        file = _file(name)
        if path == file.address:
            return file.response(request)
        # A page from before an upgrade gets today's file, but must not keep it under the old name.
        return HttpResponseRedirect(file.address)

    return respond
