from django.urls import include, path

from gradesite.pages.teaching import mistakes, overview, paper, regrade, review, selection, tasks

_assignment = [
    path("", overview.assignment_page, name="assignment"),
    path("scores/", overview.scores, name="scores"),
    path("release/", overview.release_keys, name="release-keys"),
    path("report/", mistakes.report, name="report"),
    path("tasks/", tasks.tasks_page, name="assignment-tasks"),
    path("batch/", tasks.batch, name="batch"),
    path("files/<slug:kind>/<int:first>/", tasks.printed_file, name="printed-file"),
    path("extend/", selection.extend, name="extend"),
    path("sheets.pdf", selection.sheets, name="chosen-sheets"),
    path("paper/", paper.grid, name="paper"),
    path("paper/blank.xlsx", paper.blank, name="paper-blank"),
    path("paper/upload/", paper.upload, name="paper-upload"),
    path("regrade/", regrade.regrade_page, name="regrade"),
]
_review = [
    path("", review.review, name="review"),
    path("key.pdf", review.review_key, name="review-key"),
    path("mark-again/", review.retry, name="mark-again"),
    path("new-link/", review.new_link, name="new-link"),
]

urlpatterns = [
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("tasks/<int:task_id>/", include(_review)),
]
