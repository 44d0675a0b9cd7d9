from importlib import import_module

from django.apps import AppConfig


class GradesConfig(AppConfig):
    name = "gradesite.grades"

    def ready(self) -> None:
        import_module("gradesite.grades.receivers")
