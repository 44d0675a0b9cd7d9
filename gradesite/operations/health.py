"""/healthz: which part is down, and how long the oldest submission has waited."""

from datetime import datetime, timedelta

from django.contrib.auth.decorators import login_not_required
from django.db import Error as DatabaseError
from django.db.models import Case, Max, Min, When
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from gradesite.assignments.batches import ready_pieces
from gradesite.assignments.models import Piece, Submission
from gradesite.celery import app
from gradesite.operations.models import Pulse

PATIENCE = timedelta(seconds=60)
_NEEDED = ("database", "broker")


def _state(is_well: object) -> str:
    return "ok" if is_well else "down"


def _is_recent(time: datetime | None) -> bool:
    return bool(time and timezone.now() - time < PATIENCE)


def _broker_answers() -> bool:
    """Connects as the workers do, so that any address that serves them serves here."""
    try:
        with app.connection_for_write(connect_timeout=1) as broker:
            broker.ensure_connection(max_retries=0)
    except Exception:  # Each transport has errors of its own.
        return False
    return True


def _from_the_database() -> dict[str, object]:
    # A paper's time is when it was written, which may be long before it was entered.
    since = Case(When(is_on_paper=True, then="due_at"), default="received_at")
    oldest = Submission.objects.filter(state=Submission.State.WAITING).aggregate(at=Min(since))[
        "at"
    ]
    queued = (
        ready_pieces()
        .filter(state=Piece.State.WAITING)
        .aggregate(at=Min("batch__created_at"))["at"]
    )
    printing = (
        not queued
        or _is_recent(queued)
        or _is_recent(Piece.objects.aggregate(at=Max("heartbeat"))["at"])
    )
    return {
        "database": "ok",
        "marking": _state(not oldest or _is_recent(oldest)),
        "documents": _state(printing),
        "sweep": _state(
            _is_recent(Pulse.objects.filter(name="sweep").values_list("at", flat=True).first())
        ),
        "oldest_unmarked_seconds": oldest and round((timezone.now() - oldest).total_seconds(), 1),
    }


@login_not_required
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    try:
        parts = _from_the_database()
    except DatabaseError:
        parts = {"database": "down", "oldest_unmarked_seconds": None}
    parts["broker"] = _state(_broker_answers())
    down = [name for name, state in parts.items() if state == "down"]
    failed = set(down) & set(request.GET.getlist("part") or _NEEDED)
    summary = "down" if set(down) & set(_NEEDED) else "degraded" if down else "ok"
    return JsonResponse({"status": summary, **parts}, status=503 if failed else 200)
