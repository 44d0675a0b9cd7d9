"""One try at sending a grade: read the platform's, write ours if that is safe, and read again."""

from django.utils import timezone

from gradesite.lti import scores
from gradesite.lti.models import Delivery
from gradesite.lti.problems import Problem, problem_of
from gradesite.lti.scores import same_score
from gradesite.lti.transport import PlatformError


class HeldBack(Exception):
    """The grade needs the instructor's word. `score` is the platform's own, if it is known."""

    def __init__(self, problem: str, score: float | None = None, cause: str = "") -> None:
        super().__init__(problem)
        self.problem, self.score, self.cause = problem, score, cause


class Exchange:
    def __init__(self, delivery: Delivery, subject: str) -> None:
        self._delivery, self._link, self._subject = delivery, delivery.link, subject
        self._can_read = delivery.link.may_read_results

    def send(self) -> None:
        """Raises HeldBack or PlatformError unless the platform has our grade afterwards."""
        ours, theirs = self._delivery.score, self._read_before()
        self._check_may_replace(theirs)
        is_there = self._can_read and same_score(theirs, ours)
        receipt_was_lost = is_there and self._delivery.tries > 1 and self._is_replaceable(ours)
        self._remember(ours)  # Beforehand, since it may arrive though the answer does not.
        try:
            self._write(receipt_was_lost)
        except PlatformError as error:
            if not (is_there and problem_of(error) == Problem.CONFLICT):
                raise
        if self._can_read and not is_there:
            self._check_it_took(theirs)
        self._note(sent_at=timezone.now())

    def _note(self, **facts: object) -> None:
        """These hold even if the grade has changed meanwhile."""
        Delivery.objects.filter(pk=self._delivery.pk).update(**facts)

    def _is_replaceable(self, score: float | None) -> bool:
        return any(same_score(score, known) for known in self._delivery.replaceable)

    def _remember(self, score: float | None) -> None:
        if score is not None and not self._is_replaceable(score):
            self._delivery.replaceable.append(score)
            self._note(replaceable=self._delivery.replaceable)

    def _read_before(self) -> float | None:
        cause = ""
        if self._can_read:
            try:
                return scores.read_score(self._link, self._subject)
            except PlatformError as error:
                is_approved = self._link.context.registration.is_approved
                if error.passing or error.status in (401, 404, 410) or not is_approved:
                    raise
                self._can_read, cause = False, str(error)
        if not self._link.may_send_unread:
            raise HeldBack(Problem.UNREADABLE, cause=cause)
        return None

    def _check_may_replace(self, theirs: float | None) -> None:
        ours = self._delivery.score
        if theirs is None or same_score(theirs, ours) or self._is_replaceable(theirs):
            return
        if self._delivery.sent_at:
            raise HeldBack(Problem.OVERRIDDEN, theirs)
        if ours is None or theirs > ours:
            raise HeldBack(Problem.HIGHER, theirs)

    def _write(self, receipt_was_lost: bool) -> None:
        delivery, told = self._delivery, self._delivery.submission_told
        time = scores.submission_time(self._link.assignment, delivery.student_id)
        is_untold = time is not None and (told is None or time > told)
        is_new = is_untold and not receipt_was_lost
        try:
            scores.write_score(self._link, self._subject, delivery.score, time, is_new)
        except PlatformError as error:
            if not (is_new and error.status == 422):
                raise
            # Past its own limit on attempts, Canvas takes a grade but no submission.
            scores.write_score(self._link, self._subject, delivery.score, time, False)
        if is_untold:
            self._note(submission_told=time)

    def _check_it_took(self, before: float | None) -> None:
        """Moodle accepts a score for an overridden grade, and ignores it."""
        try:
            after = scores.read_score(self._link, self._subject)
        except PlatformError:
            return  # It was accepted, and nothing speaks against that.
        if after is not None and same_score(after, before):
            raise HeldBack(Problem.IGNORED, after)
        self._remember(after)  # The platform may have rounded ours to its scale.
