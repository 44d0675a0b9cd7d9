"""/healthz."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from gradesite.assignments.models import Submission


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        Submission.objects.exists()
    except DatabaseError:
        return JsonResponse({"status": "down", "database": "down"}, status=503)
    return JsonResponse({"status": "ok", "database": "ok"})
