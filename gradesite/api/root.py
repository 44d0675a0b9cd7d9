"""The API put together, with every error turned into a problem document."""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core import exceptions
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path, re_path
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from ninja import NinjaAPI, Swagger, errors
from ninja.openapi.schema import OpenAPISchema

from exercises.language.i18n import InputError
from exercises.tasks.plugins import ExerciseUnavailable
from gradesite.api import problems
from gradesite.api.guards import BearerToken
from gradesite.api.problems import Problem
from gradesite.api.routes import assignments, courses, standings, tasks
from gradesite.assignments.availability import unavailable_notice
from gradesite.assignments.extensions import Locked
from gradesite.assignments.submissions import Closed, Refused
from gradesite.common import security

logger = logging.getLogger(__name__)

_DESCRIPTION = """Make a token on the site's “API tokens” page, and send it as
`Authorization: Bearer …`. A request may have 1 MB, and a token may make 600 calls a minute
unless the site sets another limit. Errors are RFC 9457 problem documents."""


class _Api(NinjaAPI):
    def get_openapi_schema(self, *args: Any, **kwargs: Any) -> OpenAPISchema:
        schema = super().get_openapi_schema(*args, **kwargs)
        schema["components"]["schemas"]["Problem"] = problems.SCHEMA
        content = {problems.MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
        for operation in (one for route in schema["paths"].values() for one in route.values()):
            operation["responses"]["4XX"] = {"description": "A problem", "content": content}
        return schema


api = _Api(
    title="Gradesite",
    version="1",
    description=_DESCRIPTION,
    urls_namespace="api",
    auth=BearerToken(),
    docs=Swagger(settings={"validatorUrl": None}),
)
for module in (courses, assignments, standings, tasks):
    api.add_router("", module.router)


def _as_problem(error: Exception) -> Problem:
    unfit = _("Some values do not fit.")
    match error:
        case Problem():
            return error
        case Http404():
            return Problem(404, _("There is no such thing, or this token does not reach it."))
        case errors.AuthenticationError():
            return Problem(
                401,
                _("Send a valid token as “Authorization: Bearer …”."),
                headers={"WWW-Authenticate": "Bearer"},
            )
        case errors.ValidationError():
            return Problem(
                422,
                unfit,
                [
                    (".".join(map(str, e["loc"][1 + (e["loc"][0] == "body") :])), e["msg"])
                    for e in error.errors
                ],
            )
        case errors.HttpError():
            return Problem(error.status_code, _("The body is not valid JSON."))
        case exceptions.ValidationError():
            return Problem(
                422,
                unfit,
                [(name, " ".join(causes)) for name, causes in error.message_dict.items()],
            )
        case exceptions.SuspiciousOperation():
            return Problem(400, unfit)
        case Refused():
            return Problem(
                409 if isinstance(error, Closed) else 422,
                error,
                [(f"answers.{s}", cause) for s, cause in error.causes.items()],
            )
        case ExerciseUnavailable():
            return Problem(409, unavailable_notice(error.exercise))
        case Locked():
            return Problem(409, error.cause, [("reopening", error.cause)])
        case InputError():
            return Problem(422, error.cause)
    logger.error("An API call failed", exc_info=error)
    return Problem(500, _("Something went wrong"))


def _answer_error(request: HttpRequest, error: Any) -> HttpResponse:
    return _as_problem(error).response()


for kind in (
    Exception,
    Http404,
    errors.HttpError,
    errors.ValidationError,
    errors.AuthenticationError,
):
    api.add_exception_handler(kind, _answer_error)


def _exposed(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def respond(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code == 405:
            detail = _("This address does not take that method.")
            response = Problem(405, detail, headers={"Allow": response["Allow"]}).response()
        if response["Content-Type"].startswith("text/html"):  # Swagger UI styles itself inline.
            response[security.HEADER] = (
                f"{security.STRICT}; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
            )
        add_never_cache_headers(response)
        return response

    return login_not_required(csrf_exempt(respond))


def _elsewhere(request: HttpRequest) -> HttpResponse:
    return _answer_error(request, Http404())


def _root(request: HttpRequest) -> HttpResponse:
    return redirect("api:openapi-view")


def url_patterns() -> tuple[list[Any], str, str]:
    patterns, app, namespace = api.urls
    own = [p for p in patterns if isinstance(p, URLPattern) and p.name != "api-root"]
    own += [path("", _root, name="api-root"), re_path("", _elsewhere, name="elsewhere")]
    for pattern in own:
        pattern.callback = _exposed(pattern.callback)
    return own, app, namespace
