"""Those who come to the site: a browser, and a program with the stored token."""

from html.parser import HTMLParser

from django.test import Client

from tests.release.frozen import API_TOKEN, PASSWORD

FIRST_CALL = "courses", {"title": "Machines", "time_zone": "Europe/Kyiv"}, "sample-idempotency-key"


def browser():
    return Client(SERVER_NAME="localhost")


def signed_in(username):
    client = browser()
    response = client.post("/sign-in/", {"username": username, "password": PASSWORD})
    assert response.status_code == 302, f"{username} cannot sign in"
    return client


class Api:
    def __init__(self):
        self._client = Client(
            SERVER_NAME="localhost", headers={"Authorization": f"Bearer {API_TOKEN}"}
        )

    def get(self, path):
        response = self._client.get(f"/api/v1/{path}")
        assert response.status_code == 200, (path, response.status_code, response.content)
        return response

    def json(self, path):
        return self.get(path).json()

    def post(self, path, body, key=None):
        headers = {"Idempotency-Key": key} if key else {}
        return self._client.post(f"/api/v1/{path}", body, "application/json", headers=headers)

    def submissions(self, task):
        """A mark's sentence is not stored with it, and may be reworded."""
        listed = self.json(f"tasks/{task}/submissions")
        for submission in listed["items"]:
            for mark in submission["steps"].values():
                mark["message"] = bool(mark["message"])
        return listed


class Page(HTMLParser):
    """A page's words and its fields' values, whatever its design."""

    def __init__(self, response):
        super().__init__()
        self.text, self.fields = "", {}
        self.feed(response.text)

    def handle_data(self, data):
        self.text += data

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        if tag in ("input", "select", "textarea") and "name" in attributes:
            self.fields[attributes["name"]] = attributes.get("value")
