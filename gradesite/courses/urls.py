from django.urls import path

from gradesite.courses import views

urlpatterns = [
    path("", views.home, name="home"),
    path("courses/<int:course_id>/", views.course_page, name="course"),
    path("courses/<int:course_id>/roster/", views.roster, name="roster"),
]
