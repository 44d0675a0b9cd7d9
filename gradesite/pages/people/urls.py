from django.urls import include, path

from gradesite.pages.people import joining, staff, student, students

_course = [
    path("staff/", staff.staff, name="staff"),
    path("join-links.xlsx", joining.join_links, name="join-links"),
    path("students/", students.students_page, name="students"),
    path("students/withdraw/", students.withdraw, name="withdraw"),
    path("students/restore/", students.restore, name="restore"),
    path("students/<int:student_id>/", student.student_page, name="student"),
    path("students/<int:student_id>/new-link/", student.new_term_link, name="new-term-link"),
    path("students/<int:student_id>/data.json", student.student_data, name="student-data"),
]

urlpatterns = [
    path("courses/<int:course_id>/", include(_course)),
    path("join/<slug:token>/", joining.join, name="join"),
    path("my/<int:student_id>/data.json", student.own_data, name="own-data"),
]
