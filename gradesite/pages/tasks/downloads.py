"""A task's sheet and key as PDF files."""

from django.http import Http404, HttpRequest, HttpResponse

from gradesite.assignments.models import IssuedTask
from gradesite.assignments.printing import key_download, sheet_download
from gradesite.assignments.standing import Standing
from gradesite.common.requests import site_url
from gradesite.pages.tasks.by_link import reveal, task_view


@task_view
def sheet(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    return sheet_download(issued, site_url(request))


@task_view
def key(request: HttpRequest, issued: IssuedTask) -> HttpResponse:
    if not Standing.of(issued).may_see_key:
        raise Http404
    reveal(request, issued)
    return key_download(issued)
