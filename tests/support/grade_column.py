"""One column of the test platform's gradebook, with the habits of both Moodle and Canvas."""

import re
from collections import defaultdict
from datetime import datetime

CANVAS = "https://canvas.instructure.com/lti/submission"
_DELETED = "404 Not Found: Grade item 7 doesn't exist.", []


class GradeColumn:
    def __init__(self):
        self.grades, self.scores, self.written_at = {}, [], {}
        self.locked, self.overridden, self.is_deleted = set(), set(), False
        self.submissions = defaultdict(list)
        """The times of each user's submissions, as Canvas records them."""
        self.attempts = 100
        self.rounded = lambda grade: grade

    def take(self, score):
        user, canvas = score["userId"], score.get(CANVAS, {})
        assert re.fullmatch(r".*\.\d{3}(Z|[+-]\d\d:\d\d)", score["timestamp"])
        second = int(datetime.fromisoformat(score["timestamp"]).timestamp())
        if self.is_deleted:
            return _DELETED
        if second <= self.written_at.get(user, 0):
            return "409 Refusing score with an earlier timestamp", []
        if user in self.locked:
            return 500, []
        if canvas.get("new_submission", True):
            if len(self.submissions[user]) >= self.attempts:
                words = "The maximum number of allowed attempts has been reached"
                return 422, {"errors": {"type": "unprocessable_entity", "message": words}}
            time = score.get("submission", {}).get("submittedAt", score["timestamp"])
            self.submissions[user].append(datetime.fromisoformat(time))
        self.written_at[user] = second
        self.scores.append(score)
        if user not in self.overridden:
            graded = score["gradingProgress"] == "FullyGraded"
            self.grades[user] = (
                self.rounded(score["scoreGiven"] / score["scoreMaximum"]) if graded else None
            )
        return 200, {}

    def results(self, user):
        if self.is_deleted:
            return _DELETED
        return 200, [
            {"userId": one, "resultScore": grade * 10, "resultMaximum": 10}
            for one, grade in self.grades.items()
            if grade is not None and user in (None, one)
        ]
