from django.apps import AppConfig


class PagesConfig(AppConfig):
    name = "gradesite.pages"

    def ready(self) -> None:
        from gradesite.common.languages import load_catalogues

        load_catalogues()
