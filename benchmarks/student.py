"""A student at a task's page, who sends the requests that the page's own script would.

What to ask for is read from the page, so it serves for either release.
"""

import gzip
import html
import re
import time
from http.client import HTTPConnection, HTTPMessage
from urllib.parse import urlencode

from tests.support.stack import HEADERS, Stack

Work = tuple[str, dict[str, str]]
"""A task's path, and the answers to send."""

_FIELD = re.compile(r'<(?:input|select) id="answer-\d+"\s+name="([^"]+)"([^>]*)>')
_HIDDEN = re.compile(r'<input type="hidden" name="(_seen|language)" value="([^"]*)"')
_READING = re.compile(r'hx-post="([^"]+)"')
_POLL = re.compile(r'hx-get="([^"]+)"[^>]*hx-trigger="every (\d+)ms"')
_MOST_POLLS = 40
_SCORES = """select token, marking.score from assignments_issuedtask task
    join assignments_submission submission on task_id = task.id
    join assignments_marking marking on marking.id = marking_id order by submission.id"""


class Student:
    def __init__(self, stack: Stack, work: Work) -> None:
        self.path, self._answers = work
        self._connection = HTTPConnection("127.0.0.1", stack.port, timeout=60)
        self._form = self._answers
        self._page = ""
        self.readings = self.received = 0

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

    def fill_in(self, is_slow: bool = False) -> None:
        """A slow typist takes half a second for a key, so each is read unless the page follows
        their pace, which it learns from their first two. A draft goes with a reading, or after."""
        follows_pace = "data-longest-pause" in self._page
        keeps_drafts = "data-keeps-drafts" in self._page
        for name, attributes in _FIELD.findall(self._page):
            answer, reading = self._answers[name], _READING.search(attributes)
            stamp = {f"at:{name}": str(time.time_ns() // 10**6)} if keeps_drafts else {}
            self._form[name], is_kept = answer, not keeps_drafts
            if reading:
                lengths = list(range(1, len(answer))) if is_slow else []
                if follows_pace and lengths:
                    lengths, is_slow = [1], False
                for length in (*lengths, len(answer)):
                    typed = self._form | {name: answer[:length]} | stamp
                    read, headers = self.ask(reading[1], typed)
                    self.readings += 1
                assert "Read as" in read, read
                is_kept = is_kept or "Draft-Kept" in headers
            if not is_kept:
                self.ask(f"{self.path}draft/", {name: answer} | stamp, by_htmx=False)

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
