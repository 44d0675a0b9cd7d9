"""The bench's page in a browser, with its own template, styles and scripts, but no server."""

from weakref import WeakKeyDictionary

from django.template.loader import render_to_string
from django.test import RequestFactory

from gradesite.pages.static_files import hashed_files_middleware
from gradesite.pages.tasks.bench import bench_context

_ADDRESS = "http://localhost/"
_SHOWN = WeakKeyDictionary()


def show_bench(page, bench):
    """Every request is answered here, so none leaves the browser."""
    html = render_to_string("assignments/bench.html", bench_context(bench) | {"link": ""})

    def answer(route):
        name = route.request.url.removeprefix(_ADDRESS)
        if not name:
            route.fulfill(body=_SHOWN[page], content_type="text/html; charset=utf-8")
        elif name.startswith("static/") and not name.endswith(".woff"):
            file = hashed_files_middleware(None)(RequestFactory().get(f"/{name}"))
            route.fulfill(body=file.content, content_type=file["Content-Type"])
        else:
            route.abort()

    # Once for a page: the last bench may still be asking for its icon.
    if page not in _SHOWN:
        page.route("**/*", answer)
    _SHOWN[page] = html
    page.goto(_ADDRESS)
    return html
