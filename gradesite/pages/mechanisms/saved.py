"""The list of an instructor's saved mechanisms."""

from itertools import groupby

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from exercises.families import get_family
from exercises.tasks.registry import is_available
from gradesite.accounts.access import signed_in
from gradesite.assignments.saved_mechanisms import file_text, rename_mechanism
from gradesite.common.downloads import download
from gradesite.common.requests import refusals_shown


@require_GET
def listing(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    if not user.teaches:
        raise PermissionDenied
    exercises = [
        (get_family(exercise).title if is_available(exercise) else exercise, list(saved))
        for exercise, saved in groupby(user.mechanisms.defer("content"), lambda one: one.exercise)
    ]
    return render(request, "mechanisms/saved.html", {"exercises": exercises})


@require_POST
def change(request: HttpRequest, mechanism_id: int) -> HttpResponse:
    """Rename it, or delete it."""
    saved = get_object_or_404(signed_in(request).mechanisms, pk=mechanism_id)
    if "delete" in request.POST:
        saved.delete()
        messages.success(request, _("“%(name)s” is deleted.") % {"name": saved.name})
    else:
        with refusals_shown(request):
            rename_mechanism(saved, request.POST.get("name", ""))
            messages.success(request, _("Saved."))
    return redirect("mechanisms")


@require_GET
def file(request: HttpRequest, mechanism_id: int) -> HttpResponse:
    saved = get_object_or_404(signed_in(request).mechanisms, pk=mechanism_id)
    return download(file_text(saved.content).encode(), "json", saved.name)
