"""A task's page: whole, or for htmx only what changes in it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string

from exercises.language.i18n import current_language
from gradesite.assignments.drafts import WorkInHand
from gradesite.assignments.drawn_figures import kept_figures
from gradesite.assignments.loading import load_siblings
from gradesite.assignments.models import IssuedTask, Submission
from gradesite.assignments.plain_numbers import plain_number_pattern
from gradesite.assignments.standing import Standing
from gradesite.assignments.submissions import Refused, Unconfirmed
from gradesite.assignments.task_display import TaskDisplay
from gradesite.common.requests import is_htmx, whole_number
from gradesite.grades.own_work import current_grade, has_full_marks, latest_tasks, needs_work
from gradesite.pages.tasks.by_link import Links, is_staff, page_frame
from gradesite.pages.tasks.revealing import would_lock

_FIRST_POLL_MS, _SECOND_POLL_MS, _SLOWEST_POLL_MS = 50, 250, 4000
"""A quiet site has the marks by the first poll. One that has not is busy, and is asked seldom."""


def typed_answers(request: HttpRequest, issued: IssuedTask) -> dict[str, str]:
    return {name: request.POST.get(name, "") for name in issued.questions.step}


def keeps_drafts(request: HttpRequest, standing: Standing) -> bool:
    """What staff try out on a student's page is not the student's draft."""
    student = standing.issued.student
    return not standing.why_closed and (student.is_trial or not is_staff(request, student))


def _polling(request: HttpRequest, link: str) -> dict[str, Any]:
    wait = min(whole_number(request.GET.get("wait")) or _FIRST_POLL_MS, _SLOWEST_POLL_MS)
    next_wait = max(_SECOND_POLL_MS, wait * 3 // 2)
    return {"link": link, "language": current_language(), "wait": wait, "next_wait": next_wait}


def still_marking(request: HttpRequest, link: str, submission: Submission) -> HttpResponse:
    """Most requests in a rush get this, so it does as little as it can."""
    context = _polling(request, link) | {"submission": submission}
    return HttpResponse(render_to_string("assignments/waiting.html", context))


@dataclass(frozen=True)
class TaskPage:
    request: HttpRequest
    standing: Standing
    links: Links

    @property
    def _issued(self) -> IssuedTask:
        return self.standing.issued

    @cached_property
    def _linked_tasks(self) -> list[IssuedTask]:
        """The student's task for each part, if the assignment has several."""
        if len(self._issued.part.siblings) == 1:
            return []
        return latest_tasks(self._issued.student, self.standing.assignment)

    def with_attempt(self, wanted: int = 0, with_key: bool = False) -> HttpResponse:
        """The page with that submission, or else with the latest and what was typed since."""
        standing, submission = self.standing, self.standing.submission(wanted)
        waiting = submission and submission.state == Submission.State.WAITING
        if is_htmx(self.request) and submission and waiting:
            return still_marking(self.request, self.links.to(self._issued), submission)
        shows_key = (
            not is_htmx(self.request) and standing.may_see_key and (with_key or standing.is_locked)
        )
        display = self._display(submission, shows_key)
        context: dict[str, Any] = {"submission": submission, "waiting": waiting}
        if is_htmx(self.request):
            return self._respond(display, context)
        is_earlier = submission != standing.submission(None)
        context |= {"seen": submission.pk if submission else 0, "is_earlier": is_earlier}
        if not is_earlier and not (standing.why_closed and submission):
            in_hand = WorkInHand.of(standing)
            if in_hand.is_draft:
                display.fill(in_hand.answers)
            context["has_draft"] = in_hand.is_draft
            context["times"] = in_hand.times(self._issued.questions.step)
        if shows_key:
            display.show_key()
        return self._respond(display, context)

    def refusing(self, refusal: Refused, seen: int | None) -> HttpResponse:
        """The page with the answers as they were typed, and why they were not taken."""
        question = refusal if isinstance(refusal, Unconfirmed) else None
        latest = self.standing.submission(None)
        known = next((one for one in self.standing.submissions if one.pk == seen), None)
        display = self._display(known if question else None)
        display.fill(typed_answers(self.request, self._issued))
        display.show_unreadable(refusal.causes)
        latest_id = latest.pk if latest else 0
        context = {"refusal": refusal, "seen": latest_id if seen is None else seen}
        if question:
            blanks = [field for field in display.fields if field.name in question.blanks]
            newer = question.newer and self.standing.submission(question.newer.pk)
            context |= {"question": question, "blanks": blanks, "newer": newer}
        return self._respond(display, context)

    def _display(self, submission: Submission | None, with_key: bool = False) -> TaskDisplay:
        issued = self._issued
        if is_htmx(self.request):
            task = issued.questions
        else:
            task = issued.task if with_key else issued.for_asking
        display = TaskDisplay(task, issued.part.policy, issued.part.assignment.shows_formulas)
        if submission:
            display.fill(submission.answers, accepted=True)
            if submission.marking:
                display.show_marks(submission.marking.marks, self.standing.assignment.feedback)
        return display

    def _respond(self, display: TaskDisplay, context: dict[str, Any]) -> HttpResponse:
        standing, issued, request = self.standing, self._issued, self.request
        submission = context.get("submission")
        is_all_right = submission and submission.marking and submission.marking.score >= 1
        is_finished = is_all_right and has_full_marks(standing)
        if is_finished or standing.is_final or not is_htmx(request):
            load_siblings(issued.part)
        frame = page_frame(issued, self.links) if not is_htmx(request) else {}
        context |= frame | _polling(request, self.links.to(issued))
        context |= {
            "standing": standing,
            "display": display,
            "grade": None if standing.assignment.is_practice else current_grade(issued),
            "closed": standing.why_closed,
            "has_bench": standing.may_use_bench and issued.part.family.has_bench,
            "has_lab_bench": standing.may_use_lab_bench,
            "would_lock": standing.may_use_bench and would_lock(request, standing),
            "is_finished": is_finished,
            "next_part": self._next_part() if is_finished or standing.is_final else None,
            "term_link": self.links.term,
        }
        if is_htmx(request):
            return HttpResponse(render_to_string("assignments/task_update.html", context))
        if not display.with_key and (figures := kept_figures(issued)):
            display.figures = figures
        context["keeps_drafts"] = keeps_drafts(request, standing)
        context["plain_number"] = plain_number_pattern()
        context["parts"] = [
            (one.part.name, self.links.to(one), one.part_id == issued.part_id)
            for one in self._linked_tasks
        ]
        return render(request, "assignments/task.html", context)

    def _next_part(self) -> tuple[str, str] | None:
        """The name and address of another part that still needs work."""
        others = [one for one in self._linked_tasks if one.part_id != self._issued.part_id]
        found = next(filter(needs_work, Standing.of_all(others)), None) if others else None
        return (found.issued.part.name, self.links.to(found.issued)) if found else None
