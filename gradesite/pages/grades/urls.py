from django.urls import path

from gradesite.pages.grades import views

urlpatterns = [
    path("courses/<int:course_id>/gradebook/", views.gradebook, name="gradebook"),
    path(
        "courses/<int:course_id>/gradebook.<slug:extension>",
        views.gradebook_file,
        name="gradebook-file",
    ),
    path(
        "assignments/<int:assignment_id>/students/<int:student_id>/",
        views.student_grade,
        name="student-grade",
    ),
    path("assignments/<int:assignment_id>/regrade/", views.regrade_page, name="regrade"),
    path("assignments/<int:assignment_id>/report/", views.report, name="report"),
]
