from typing import Any

from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "gradesite.lti"

    def ready(self) -> None:
        from gradesite.assignments.batches import Preparation, preparations
        from gradesite.grades.history import grade_changed
        from gradesite.lti.outbox import post_grade
        from gradesite.lti.rosters import fetch_before, has_class_list

        def post(grade: Any, **_: object) -> None:
            post_grade(grade)

        grade_changed.connect(post, weak=False, dispatch_uid="lti")
        preparations["lti"] = Preparation(has_class_list, fetch_before)
