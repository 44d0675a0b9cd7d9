from django.urls import path

from gradesite.pages.grades import gradebook, student

urlpatterns = [
    path("courses/<int:course_id>/gradebook/", gradebook.gradebook, name="gradebook"),
    path(
        "courses/<int:course_id>/gradebook.<slug:extension>",
        gradebook.gradebook_file,
        name="gradebook-file",
    ),
    path(
        "assignments/<int:assignment_id>/students/<int:student_id>/",
        student.student_grade,
        name="student-grade",
    ),
]
