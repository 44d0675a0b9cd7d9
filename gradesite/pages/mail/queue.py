"""What mail waits, what failed and why, and what has gone."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from exercises.language.i18n import current_language
from gradesite.accounts.access import site_admin
from gradesite.accounts.models import User
from gradesite.accounts.recovery import recovers_by_mail
from gradesite.common.requests import whole_number
from gradesite.courses.access import get_course
from gradesite.mail.models import Letter
from gradesite.mail.outbox import mail_is_on, mail_password_link, try_again, unsent

_ROWS_SHOWN = 100


def course_mail(request: HttpRequest, course_id: int) -> HttpResponse:
    course = get_course(request, course_id)
    without_address = course.students.filter(email="").order_by("name")
    letters = Letter.objects.filter(student__course=course)
    return _queue(request, letters, course=course, without_address=without_address)


def account_mail(request: HttpRequest) -> HttpResponse:
    """Password links, for the site's admin, who also sends them from here."""
    site_admin(request)
    if "account" in request.POST and recovers_by_mail():
        reachable = User.objects.exclude(email="")
        user = get_object_or_404(reachable, pk=whole_number(request.POST["account"]))
        spoken = user.memberships.values_list("course__language", flat=True).last()
        mail_password_link(user, spoken or current_language())
        messages.success(request, _("Messages on their way: %(count)d.") % {"count": 1})
    return _queue(request, Letter.objects.filter(kind=Letter.Kind.PASSWORD))


def _queue(request: HttpRequest, letters: QuerySet[Letter], **context: object) -> HttpResponse:
    if request.method == "POST":
        if "retry" in request.POST:
            try_again(letters)
        unsent(letters).filter(pk=whole_number(request.POST.get("drop"))).delete()
        return redirect(request.path)
    letters = letters.select_related("student", "user", "assignment")
    failed, waiting, sent = (
        letters.filter(state=state)
        for state in (Letter.State.SET_ASIDE, Letter.State.WAITING, Letter.State.DONE)
    )
    context |= {
        "mail_is_on": mail_is_on(),
        "failed": failed.order_by("pk")[:_ROWS_SHOWN],
        "waiting": waiting.order_by("pk")[:_ROWS_SHOWN],
        "sent": sent.order_by("-sent_at")[:_ROWS_SHOWN],
        "counts": {"failed": failed.count(), "waiting": waiting.count(), "sent": sent.count()},
        "held_up": waiting.exclude(problem="").order_by("-due_at").first(),
    }
    return render(request, "mail/queue.html", context)
