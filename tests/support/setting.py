"""The page that sets an exercise, used as its script uses it, but with no browser."""

import json
import re
from html import unescape
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from gradesite.assignments.models import Part


class _Inputs(HTMLParser):
    """What a browser would send."""

    def __init__(self, text):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        if tag == "select":
            self._select = found["name"]
        elif tag == "option" and "selected" in found:
            self.values[self._select] = [found["value"]]
        elif tag == "input" and found.get("type") != "file":
            is_tick = found.get("type") in ("checkbox", "radio")
            if "checked" in found or not is_tick:
                self.values.setdefault(found["name"], []).append(found.get("value", "on" * is_tick))


class SettingPage:
    def __init__(self, client, course, exercise=None, own=True, address=None):
        self._client, self._preview = client, reverse("preview", args=[course.pk])
        self._address = address or reverse("new-assignment", args=[course.pk])
        if exercise:
            self.values = {"exercise": exercise, "level": "1"} | ({"own": "on"} if own else {})
            self.type({})
        else:
            self.values = {}
            self._show(client.get(self._address))

    def _show(self, response):
        assert response.status_code == 200
        self.text = response.text
        # The gallery is not redrawn.
        self.values = {"exercise": self.values.get("exercise")} | _Inputs(self.text).values
        return self.text

    def type(self, changes, **more):
        self.values |= changes
        return self._show(self._client.post(self._preview, self.values | more))

    def press(self, action):
        return self.type({}, do=action)

    def upload(self, content):
        data = content if isinstance(content, bytes) else json.dumps(content).encode()
        return self.type({}, mechanism=SimpleUploadedFile("own.json", data))

    def submit(self):
        """The newest part, if there is one."""
        self._show(self._client.post(self._address, self.values, follow=True))
        return Part.objects.last()

    def value(self, name):
        return self.values[name][-1]

    @property
    def faults(self):
        found = re.findall(r'class="problem" id="([^"]+)-fault">\s*([^<]*?)\s*<', self.text)
        return {name: unescape(words) for name, words in found}
