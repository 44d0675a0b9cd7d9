"""What staff must know of a course's platform: grades that have not arrived, and open questions."""

from dataclasses import dataclass, field
from datetime import timedelta

from django.db.models import Q, QuerySet
from django.utils import timezone

from gradesite.courses.models import in_class
from gradesite.lti.models import Delivery, Link
from gradesite.lti.problems import WORDS, Problem, diagnosis

_STUCK_AFTER = timedelta(minutes=5)
_NAMES_SHOWN = 5


@dataclass
class Trouble:
    """The grades of one activity that have one problem."""

    link: Link
    problem: Delivery.Problem
    cause: str
    deliveries: list[Delivery] = field(default_factory=list)

    @property
    def words(self) -> str:
        return str(WORDS[self.problem])

    @property
    def shown(self) -> list[Delivery]:
        return self.deliveries[:_NAMES_SHOWN]

    @property
    def has_more(self) -> bool:
        return len(self.deliveries) > _NAMES_SHOWN

    @property
    def may_replace(self) -> bool:
        return self.problem in (Problem.HIGHER, Problem.OVERRIDDEN)

    @property
    def may_keep(self) -> bool:
        return self.may_replace or self.problem == Problem.IGNORED

    @property
    def may_retry(self) -> bool:
        return bool(self.cause) if self.problem == Problem.UNREADABLE else not self.may_replace

    @property
    def ids(self) -> str:
        return " ".join(str(delivery.pk) for delivery in self.deliveries)


def troubles_of(links: QuerySet[Link]) -> list[Trouble]:
    # A quick second score often meets a conflict, which passes in seconds.
    failing = ~Q(error="") & ~Q(problem=Problem.CONFLICT)
    untried = Q(due_at__lt=timezone.now() - _STUCK_AFTER)
    stuck = Q(state=Delivery.State.WAITING) & (failing | untried)
    stopped = Q(state__in=[Delivery.State.REFUSED, Delivery.State.HELD])
    unsent = Delivery.objects.filter(stuck | stopped, in_class("student"), link__in=links)
    troubles: dict[tuple[int, str], Trouble] = {}
    for delivery in unsent.select_related("student", "link__assignment").order_by("link", "pk"):
        problem, cause = diagnosis(delivery)
        new = Trouble(delivery.link, problem, cause)
        troubles.setdefault((delivery.link_id, problem), new).deliveries.append(delivery)
    return list(troubles.values())
