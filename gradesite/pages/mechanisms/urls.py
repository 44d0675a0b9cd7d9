from django.urls import path

from gradesite.pages.mechanisms import saved

urlpatterns = [
    path("mechanisms/", saved.listing, name="mechanisms"),
    path("mechanisms/<int:mechanism_id>/", saved.change, name="change-mechanism"),
    path("mechanisms/<int:mechanism_id>/file.json", saved.file, name="mechanism-file"),
]
