"""A page that says why, for whatever goes wrong between a platform and us."""

from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from exercises.language.i18n import InputError
from exercises.tasks.plugins import ExerciseUnavailable
from gradesite.common.security import View, opened_by_secret
from gradesite.lti.transport import PlatformError
from gradesite.lti.verifying import LaunchRefused
from gradesite.pages.unavailable import unavailable_page


def lti_view(view: View) -> View:
    @wraps(view)
    def respond(request: HttpRequest, **arguments: Any) -> HttpResponse:
        try:
            return view(request, **arguments)
        except ExerciseUnavailable as error:
            return unavailable_page(request, error.exercise)
        except (LaunchRefused, PlatformError, InputError) as refusal:
            return render(request, "lti/refused.html", {"reason": refusal}, status=400)

    return opened_by_secret(respond)
