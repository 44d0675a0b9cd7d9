"""A task's sheet, key and picture as files."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.templatetags.static import static

from exercises.figures.svg import svg
from gradesite.assignments.drawn_figures import kept_figures
from gradesite.assignments.models import IssuedTask
from gradesite.assignments.printing import key_download, sheet_download
from gradesite.assignments.standing import Standing
from gradesite.common.downloads import download
from gradesite.common.requests import site_url
from gradesite.pages.tasks.by_link import Links, task_view
from gradesite.pages.tasks.revealing import warn_or_reveal


@task_view
def sheet(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    """Under the term's link the sheet has no code, since that would outlast the link."""
    return sheet_download(issued, "" if links.term else site_url(request))


@task_view
def key(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    standing = Standing.of(issued)
    if not standing.may_see_key:
        raise Http404
    return warn_or_reveal(request, standing, links) or key_download(issued)


@task_view
def picture(request: HttpRequest, issued: IssuedTask, links: Links) -> HttpResponse:
    figures = kept_figures(issued) or issued.part.family.figures(issued.task)
    if not figures:
        return redirect(static("logo.svg"))
    return download(svg(figures[0]).encode(), "svg", "picture")
