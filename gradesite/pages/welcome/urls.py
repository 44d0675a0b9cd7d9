from django.urls import path

from gradesite.pages.welcome import pictures

urlpatterns = [
    path("pictures/<path:exercise>.svg", pictures.picture, name="exercise-picture"),
]
