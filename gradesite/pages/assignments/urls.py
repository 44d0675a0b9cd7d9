from django.urls import include, path

from gradesite.pages.assignments import overview, review, rules, setting

_assignment = [
    path("", overview.assignment_page, name="assignment"),
    path("batch/", overview.batch, name="batch"),
    path("scores/", overview.scores, name="scores"),
    path("files/<slug:kind>/<int:first>/", overview.printed_file, name="printed-file"),
    path("release/", overview.release_keys, name="release-keys"),
    path("exercises/new/", setting.new_part, name="new-part"),
    path("remove/", rules.remove, name="remove"),
    path("rules/", rules.rules, name="rules"),
]
_review = [
    path("", review.review, name="review"),
    path("key.pdf", review.review_key, name="review-key"),
    path("mark-again/", review.retry, name="mark-again"),
    path("new-link/", review.new_link, name="new-link"),
]

urlpatterns = [
    path("courses/<int:course_id>/assignments/new/", setting.new_assignment, name="new-assignment"),
    path("courses/<int:course_id>/preview/", setting.preview, name="preview"),
    path("assignments/<int:assignment_id>/", include(_assignment)),
    path("tasks/<int:task_id>/", include(_review)),
]
