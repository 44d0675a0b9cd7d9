"""Entering paper answers: in a grid, or from a spreadsheet that is looked over first."""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from exercises.files.rosters.limits import MAX_FILE_BYTES
from exercises.language.i18n import InputError
from gradesite.accounts.access import signed_in
from gradesite.assignments.access import get_assignment
from gradesite.assignments.models import Assignment, IssuedTask
from gradesite.assignments.paper.entering import Paper, check_takes_paper, enter_paper, papers_of
from gradesite.assignments.paper.tables import blank_table, read_table
from gradesite.common.downloads import download
from gradesite.common.names import alphabetical
from gradesite.common.requests import refusals_shown, whole_number
from gradesite.courses.models import in_class
from gradesite.pages.class_table import ClassTable, Filter, selected_students, way_back
from gradesite.pages.teaching.paper_grid import GridRow, Typed, carried, typed_in

PAPERS_ON_A_PAGE = 40
"""With their cells, they must stay within the site's limit on the fields of a form."""
_MOST_CHOSEN = 300
"""Their ids go into the grid's address."""


def _render(
    request: HttpRequest, assignment: Assignment, page: str, **context: Any
) -> HttpResponse:
    context |= {"course": assignment.course, "assignment": assignment}
    context["several_parts"] = assignment.parts.count() > 1
    return render(request, f"teaching/{page}.html", context)


def grid(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    with refusals_shown(request):
        check_takes_paper(assignment)
        if request.method != "POST":
            return _show_grid(request, assignment)
        if "save" in request.POST:
            return _save(request, assignment)
        students = selected_students(request, assignment.course.students.all())
        ids = ",".join(str(one.pk) for one in students) if len(students) <= _MOST_CHOSEN else ""
        return redirect(f"{request.path}?{urlencode({'student': ids})}" if ids else request.path)
    return redirect(assignment)


def _chosen_tasks(request: HttpRequest, assignment: Assignment) -> ClassTable[IssuedTask]:
    """The tasks that the address asks for: of one exercise or all, by name, group or selection."""
    parts = [part for part in assignment.parts.all() if part.is_available]
    tasks = IssuedTask.objects.filter(in_class("student"), part__in=parts, round=0)

    def of_part(pk: int) -> Callable[[IssuedTask], bool]:
        return lambda issued: issued.part_id == pk

    answered = set(tasks.filter(submissions__isnull=False).values_list("pk", flat=True))
    unanswered = {"none": (_("Nothing handed in yet"), lambda issued: issued.pk not in answered)}
    filters: list[Filter[IssuedTask]] = [Filter("answers", _("Any state"), unanswered)]
    if len(parts) > 1:
        options = {str(part.pk): (part.name, of_part(part.pk)) for part in parts}
        filters.append(Filter("part", _("All exercises"), options))
    if asked := request.GET.get("student"):
        ids = set(map(whole_number, asked.split(",")))
        chosen = {asked: (_("Selected students"), lambda issued: issued.student_id in ids)}
        filters.append(Filter("student", _("All students"), chosen))
    rows = tasks.select_related("student").only("part", "student").order_by("student_id", "part")
    return ClassTable(request, rows, filters=filters, page_size=PAPERS_ON_A_PAGE)


def _show_grid(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    table = _chosen_tasks(request, assignment)
    papers = _by_name(papers_of(assignment, [issued.pk for issued in table.page]))
    for paper in papers:
        paper.show_entered()
    # Saved papers leave the list of the unanswered, so its next page would pass students over.
    onward = table.address if "answers" in table.chosen else table.next_address
    rows = list(map(GridRow, papers))
    return _render(request, assignment, "paper", table=table, rows=rows, onward=onward)


def _by_name(papers: Sequence[Paper]) -> list[Paper]:
    return sorted(papers, key=lambda paper: alphabetical(paper.issued.student.name))


def _save(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    typed = typed_in(request.POST)
    papers = papers_of(assignment, typed)
    for paper in papers:
        paper.typed, paper.days_late, paper.causes = typed.pop(paper.issued.pk)
        if paper.is_overtaken(whole_number(request.POST.get(f"shown-{paper.issued.pk}"))):
            paper.show_entered()
        elif paper.entered and not paper.answers:
            paper.show_entered()
            words = _("%(name)s: an entered paper cannot be erased. Correct it, or set the grade.")
            messages.warning(request, words % {"name": paper.issued.student.name})
    new = [paper for paper in papers if paper.is_new]
    refused = [paper for paper in new if not enter_paper(paper, signed_in(request))]
    if len(new) > len(refused):
        words = _("Papers saved: %(count)d. They are being marked.")
        messages.success(request, words % {"count": len(new) - len(refused)})
    elif not new:
        messages.info(request, _("There was nothing new to save."))
    back = way_back(request, assignment.get_absolute_url())
    left_out = _without_a_task(typed)
    if refused or left_out:
        return _show_check(request, assignment, refused, left_out, back)
    return redirect(back)


def _without_a_task(typed: dict[int, Typed]) -> list[str]:
    """Answers whose task was replaced, or whose student left, while the form was open."""
    words = _("These answers are for a task that is no longer set: %(answers)s")
    given = ([text for text in one.answers.values() if text] for one in typed.values())
    return [words % {"answers": "; ".join(texts)} for texts in given if texts]


def _show_check(
    request: HttpRequest,
    assignment: Assignment,
    papers: Sequence[Paper],
    left_out: Sequence[str],
    back: str,
) -> HttpResponse:
    """Papers that are not saved yet. Those that need a look have cells, a page's worth at once."""
    troubled = [p for p in _by_name(papers) if p.causes or p.doubts or p.problem]
    ready = [p for p in _by_name(papers) if not (p.causes or p.doubts or p.problem)]
    held = troubled[PAPERS_ON_A_PAGE:]
    context = {
        "rows": list(map(GridRow, troubled[:PAPERS_ON_A_PAGE])),
        "ready": list(map(GridRow, ready)),
        "held": len(held),
        "carried": carried([*ready, *held]),
        "left_out": left_out,
        "back": back,
    }
    return _render(request, assignment, "paper_check", **context)


def blank(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    ids = [issued.pk for issued in _chosen_tasks(request, assignment).matching]
    return download(
        blank_table(papers_of(assignment, ids)), "xlsx", assignment.title, _("On paper")
    )


@require_POST
def upload(request: HttpRequest, assignment_id: int) -> HttpResponse:
    assignment = get_assignment(request, assignment_id)
    try:
        check_takes_paper(assignment)
        file = request.FILES.get("table")
        data = file.read(MAX_FILE_BYTES + 1) if file else b""
        found = read_table(data, papers_of(assignment))
    except InputError as error:
        messages.error(request, str(error.cause))
        return redirect("paper", assignment.pk)
    new = [paper for paper in found.papers if paper.is_new or paper.causes]
    if same := len(found.papers) - len(new):
        messages.info(request, _("Papers that are entered already: %(count)d.") % {"count": same})
    if not (new or found.left_out):
        messages.info(request, _("The file has no new answers."))
        return redirect("paper", assignment.pk)
    return _show_check(request, assignment, new, found.left_out, assignment.get_absolute_url())
