from django.urls import include, path

from gradesite.pages.tasks import answering, bench, downloads, similar, term

task_patterns = [
    path("", answering.task_page, name="task"),
    path("reading/<int:index>/", answering.reading, name="reading"),
    path("draft/", answering.draft, name="draft"),
    path("fresh/", answering.fresh_task, name="fresh-task"),
    path("bench/", bench.bench, name="bench"),
    path("similar/", similar.similar, name="similar"),
    path("sheet.pdf", downloads.sheet, name="sheet"),
    path("key.pdf", downloads.key, name="key"),
    path("picture.svg", downloads.picture, name="task-picture"),
]
urlpatterns = [
    path("t/<slug:token>/", include(task_patterns)),
    path("s/<slug:term_token>/", term.term_page, name="term"),
    path("s/<slug:term_token>/<int:task_id>/", include(task_patterns)),
]
