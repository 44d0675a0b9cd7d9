from django.urls import include, path

from gradesite.pages.assignments import overview

_assignment = [
    path("tasks/", overview.tasks_page, name="assignment-tasks"),
]

urlpatterns = [path("assignments/<int:assignment_id>/", include(_assignment))]
