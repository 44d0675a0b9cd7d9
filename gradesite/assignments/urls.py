from django.urls import include, path

from gradesite.assignments.views import answering, extras, review, setting, watching

_assignment = [
    path("", watching.assignment_page, name="assignment"),
    path("batch/", watching.batch, name="batch"),
    path("scores/", watching.scores, name="scores"),
    path("files/<slug:kind>/<int:first>/", watching.printed_file, name="printed-file"),
    path("release/", watching.release_keys, name="release-keys"),
    path("exercises/new/", setting.new_part, name="new-part"),
    path("remove/", setting.remove, name="remove"),
    path("rules/", setting.rules, name="rules"),
]
_review = [
    path("", review.review, name="review"),
    path("key.pdf", review.review_key, name="review-key"),
    path("mark-again/", review.retry, name="mark-again"),
    path("new-link/", review.new_link, name="new-link"),
]
_task = [
    path("", answering.task_page, name="task"),
    path("reading/<int:index>/", answering.reading, name="reading"),
    path("fresh/", extras.fresh_task, name="fresh-task"),
    path("bench/", extras.bench, name="bench"),
    path("sheet.pdf", extras.sheet, name="sheet"),
    path("key.pdf", extras.key, name="key"),
]

urlpatterns = [
    path("courses/<int:course_id>/assignments/new/", setting.new_assignment, name="new-assignment"),
    path("courses/<int:course_id>/preview/", setting.preview, name="preview"),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("tasks/<int:task_id>/", include(_review)),
    path("t/<slug:token>/", include(_task)),
]
