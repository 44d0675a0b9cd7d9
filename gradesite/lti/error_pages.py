"""The few words of a platform's error that mean something to a person."""

import json
from html.parser import HTMLParser

import httpx

_MOST_READ, _MOST_SHOWN = 100_000, 200
_MESSAGE_FIELDS = ("message", "error_description", "errors", "error")


class _PageText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.title, self.text, self._inside = "", "", ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._inside = tag

    def handle_endtag(self, tag: str) -> None:
        self._inside = ""

    def handle_data(self, data: str) -> None:
        if self._inside == "title":
            self.title = self.title or data
        elif self._inside not in ("style", "script"):
            self.text += f" {data}"


def _message_in(value: object) -> str:
    if isinstance(value, dict):
        value = [value.get(name) for name in _MESSAGE_FIELDS]
    if isinstance(value, list):
        return next(filter(None, map(_message_in, value)), "")
    return value if isinstance(value, str) else ""


def _words_of_body(body: str) -> str:
    try:
        return _message_in(json.loads(body))
    except (ValueError, RecursionError):
        page = _PageText()
        page.feed(body.replace("<![", "<!"))  # The parser raises on a marked section it lacks.
        page.close()
        return page.title or page.text


def words_of(status: int, reason: str, body: bytes) -> str:
    """Moodle gives its reason in the status line, Canvas in JSON, and a proxy in a web page."""
    is_stock = reason.lower() in ("", httpx.codes.get_reason_phrase(status).lower())
    words = _words_of_body(body[:_MOST_READ].decode(errors="replace"))
    words = words if is_stock or (words and body.lstrip().startswith(b"{")) else reason
    printable = "".join(one if one.isprintable() else " " for one in words)
    return " ".join(printable.split())[:_MOST_SHOWN]
