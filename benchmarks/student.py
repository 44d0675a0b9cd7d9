"""A student at a task's page, who sends the requests that the page's own script would.

What to ask for is read from the page, so it serves for either release.
"""

import gzip
import html
import re
import time
from fractions import Fraction
from http.client import HTTPConnection, HTTPMessage
from urllib.parse import urlencode

from tests.support.stack import HEADERS, Stack

Work = tuple[str, dict[str, str]]
"""A task's path, and the answers to send."""

_FIELD = re.compile(r'<(?:input|select) id="answer-\d+"\s+name="([^"]+)"([^>]*)>')
_HIDDEN = re.compile(r'<input type="hidden" name="(_seen|language)" value="([^"]*)"')
_READING = re.compile(r'hx-post="([^"]+)"')
_POLL = re.compile(r'hx-get="([^"]+)"[^>]*hx-trigger="every (\d+)ms"')
_PLAIN_NUMBER = re.compile(r'data-plain-number="([^"]+)"')
_MOST_POLLS = 40
SECONDS_A_FIELD = 5
_SECONDS_UNSENT = 20
"""As in draft.js."""
_SCORES = """select token, marking.score from assignments_issuedtask task
    join assignments_submission submission on task_id = task.id
    join assignments_marking marking on marking.id = marking_id order by submission.id"""


class Student:
    def __init__(self, stack: Stack, work: Work) -> None:
        self.path, self._answers = work
        self._connection = HTTPConnection("127.0.0.1", stack.port, timeout=60)
        self._form = self._answers
        self._page = ""
        self._unsent: dict[str, str] = {}
        self.readings = self.drafts = self.received = 0

    def close(self) -> None:
        self._connection.close()

    def ask(
        self, path: str, form: dict[str, str] | None = None, by_htmx: bool = True
    ) -> tuple[str, HTTPMessage]:
        headers = HEADERS | {"Accept-Encoding": "gzip"}
        if not by_htmx:
            del headers["HX-Request"]
        self._connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        reply = self._connection.getresponse()
        body = reply.read()
        assert reply.status in (200, 204), (path, reply.status)
        self.received += len(body)
        if reply.headers["Content-Encoding"] == "gzip":
            body = gzip.decompress(body)
        return body.decode(errors="replace"), reply.headers

    def open_page(self) -> str:
        self._page = self.ask(self.path, by_htmx=False)[0]
        assert "<svg" in self._page and _FIELD.search(self._page)
        blank = {name: "" for name, _ in _FIELD.findall(self._page)}
        self._form = dict(_HIDDEN.findall(self._page)) | blank
        return self._page

    def fill_in(self, is_slow: bool = False, is_echoed: bool = True) -> None:
        """Copy the answers from paper, at `SECONDS_A_FIELD`. Nothing waits for that time.

        A slow typist takes half a second for a key, so each is read unless the page follows their
        pace, which it learns from their first two. Without `is_echoed`, no answer counts as plain.
        """
        follows_pace = "data-longest-pause" in self._page
        plain = _PLAIN_NUMBER.search(self._page) if is_echoed else None
        seconds_unsent = 0
        for name, attributes in _FIELD.findall(self._page):
            answer, reading = self._answers[name], _READING.search(attributes)
            self._form[name] = answer
            lengths = list(range(1, len(answer))) if is_slow and reading else []
            if follows_pace and lengths:
                lengths, is_slow = [1], False
            for typed in (*(answer[:length] for length in lengths), answer):
                is_plain = plain and "data-echoed-unit" in attributes and re.match(plain[1], typed)
                if reading and not is_plain:
                    read = self.ask(reading[1], self._form | {name: typed})[0]
                    assert typed != answer or "Read as" in read, read
                    self.readings += 1
            self._unsent |= {name: answer, f"at:{name}": str(time.time_ns() // 10**6)}
            seconds_unsent += SECONDS_A_FIELD
            if seconds_unsent >= _SECONDS_UNSENT:
                self._send_draft()
                seconds_unsent = 0

    def _send_draft(self) -> None:
        if self._unsent and "data-keeps-drafts" in self._page:
            self.ask(f"{self.path}draft/", self._unsent, by_htmx=False)
            self.drafts += 1
        self._unsent = {}

    def submit(self) -> str:
        return self.ask(self.path, self._form)[0]

    def see_marks(self) -> None:
        """Submit, and poll until the verdicts come."""
        page = self.submit()
        for _ in range(_MOST_POLLS):
            if poll := _POLL.search(page):
                time.sleep(int(poll[2]) / 1000)
                page = self.ask(html.unescape(poll[1]))[0]
        assert "data-marked" in page and 'class="verdict' in page, page


def from_a_calculator(tasks: list[Work]) -> list[Work]:
    """The keys with each fraction as a decimal of five figures."""

    def typed(key: str) -> str:
        return f"{float(Fraction(key)):.5g}" if re.fullmatch(r"-?\d+/\d+", key) else key

    return [(path, {name: typed(one) for name, one in key.items()}) for path, key in tasks]


def with_slips(tasks: list[Work], every_first: bool = False) -> list[Work]:
    """Every second student has a wrong sign."""
    return [
        (path, key | {"stage.1.ratio": f"-({key['stage.1.ratio']})"})
        if number % 2 != every_first
        else (path, key)
        for number, (path, key) in enumerate(tasks)
    ]


def check_scores(stack: Stack, keys: list[Work], sent: list[Work]) -> None:
    """The key must have earned full marks, and a slip a little less."""
    latest, key_of = dict(stack.postgres.query(_SCORES)), dict(keys)
    for path, answers in sent:
        score = latest[path.split("/")[2]]
        assert score == 1 if answers == key_of[path] else 0.5 < score < 1, (path, score)
