from typing import Any

from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "gradesite.lti"

    def ready(self) -> None:
        from gradesite.grades.history import grade_changed
        from gradesite.lti.outbox import post_grade

        def post(grade: Any, **_: object) -> None:
            post_grade(grade)

        grade_changed.connect(post, weak=False, dispatch_uid="lti")
