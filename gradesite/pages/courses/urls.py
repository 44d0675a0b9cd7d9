from django.urls import include, path

from gradesite.pages.courses import people, rosters, views

_course = [
    path("", views.course_page, name="course"),
    path("settings/", views.course_settings, name="course-settings"),
    path("roster/", rosters.roster, name="roster"),
    path("roster/<int:draft_id>/", rosters.roster_draft, name="roster-draft"),
    path("staff/", people.staff, name="staff"),
    path("join-links.xlsx", people.join_links, name="join-links"),
    path("students/<int:student_id>/", people.student_page, name="student"),
    path("students/<int:student_id>/data.json", people.student_data, name="student-data"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("courses/<int:course_id>/", include(_course)),
    path("join/<slug:token>/", people.join, name="join"),
    path("my/<int:student_id>/data.json", people.own_data, name="own-data"),
]
