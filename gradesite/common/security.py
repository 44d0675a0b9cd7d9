"""The Content-Security-Policy, and the pages that an LMS may show in a frame."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.middleware.gzip import GZipMiddleware
from django.views.decorators.cache import never_cache
from django.views.decorators.clickjacking import xframe_options_exempt
from django.views.decorators.csrf import csrf_exempt

HEADER = "Content-Security-Policy"
OWN_CONTENT = "default-src 'self'; object-src 'none'; base-uri 'none'"
STRICT = f"{OWN_CONTENT}; form-action 'self'; frame-ancestors 'none'"
_LEAST_COMPRESSED = 1000

View = Callable[..., HttpResponse]


def policy_middleware(get_response: View) -> View:
    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault(HEADER, STRICT)
        return response

    return respond


def opened_by_secret(view: View) -> View:
    """For a page that a secret in the request opens, and no cookie. Another site cannot forge or
    frame it without that secret, and it works where a browser blocks cookies."""

    @wraps(view)
    def respond(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        response[HEADER] = OWN_CONTENT
        return response

    return login_not_required(csrf_exempt(xframe_options_exempt(never_cache(respond))))


def compressed(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """The response in gzip, if it is long text. Only for a page whose address holds its secret.

    The size of a compressed page betrays its secrets to someone who can make a browser ask for it
    with text of their own (BREACH). Nobody can do that without the address, but anybody can for a
    page that a cookie opens.
    """
    is_text = response.get("Content-Type", "").startswith(("text/", "image/svg"))
    if is_text and len(response.content) >= _LEAST_COMPRESSED:
        GZipMiddleware(lambda _: response).process_response(request, response)
    return response
