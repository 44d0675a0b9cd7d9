from django.urls import path

from gradesite.pages.welcome import demo_entry, pictures, zone

urlpatterns = [
    path("pictures/<path:exercise>.svg", pictures.picture, name="exercise-picture"),
    path("demo/<slug:secret>/", demo_entry.enter, name="demo-sign-in"),
    path("courses/<int:course_id>/time-zone/", zone.take_zone, name="course-zone"),
]
