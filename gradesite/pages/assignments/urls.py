from django.urls import include, path

from gradesite.pages.assignments import rules, setting

_assignment = [
    path("exercises/new/", setting.new_part, name="new-part"),
    path("exercises/<int:part_id>/", setting.change_part, name="change-part"),
    path("remove/", rules.remove, name="remove"),
    path("rules/", rules.rules, name="rules"),
]

urlpatterns = [
    path("courses/<int:course_id>/assignments/new/", setting.new_assignment, name="new-assignment"),
    path("courses/<int:course_id>/preview/", setting.preview, name="preview"),
    path("assignments/<int:assignment_id>/", include(_assignment)),
]
