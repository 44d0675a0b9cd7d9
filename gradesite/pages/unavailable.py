"""The page that stands in for any page of an exercise whose package has been removed."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin

from exercises.tasks.plugins import ExerciseUnavailable
from gradesite.assignments.availability import unavailable_notice


def unavailable_page(request: HttpRequest, exercise: str, **context: Any) -> HttpResponse:
    context["notice"] = unavailable_notice(exercise)
    return render(request, "assignments/unavailable.html", context, status=409)


class UnavailableExerciseMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, ExerciseUnavailable):
            return unavailable_page(request, error.exercise)
        return None
