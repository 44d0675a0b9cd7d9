"""The baseline: a Django view that stores one row and sends one empty Celery job."""

import os
import secrets

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "benchmarks.bare_settings")

from django.core.wsgi import get_wsgi_application
from django.http import HttpRequest, HttpResponse
from django.urls import path
from django.utils import timezone

from gradesite.celery import app, freeze_loaded_objects

application = get_wsgi_application()
freeze_loaded_objects()


@app.task(name="nothing")
def nothing(name: str) -> None:
    pass


def store(request: HttpRequest, token: str) -> HttpResponse:
    from gradesite.operations.models import Pulse

    nothing.delay(Pulse.objects.create(name=secrets.token_hex(16), at=timezone.now()).name)
    return HttpResponse(str(len(request.POST)))


urlpatterns = [path("t/<token>/", store)]
