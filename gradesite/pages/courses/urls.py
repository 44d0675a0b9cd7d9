from django.urls import include, path

from gradesite.pages.courses import rosters, views

_course = [
    path("", views.course_page, name="course"),
    path("settings/", views.course_settings, name="course-settings"),
    path("roster/", rosters.roster, name="roster"),
    path("roster/<int:draft_id>/", rosters.roster_draft, name="roster-draft"),
]

urlpatterns = [
    path("", views.home, name="home"),
    path("courses/<int:course_id>/", include(_course)),
]
