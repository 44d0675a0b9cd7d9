"""An assignment's scores, and the notes on copying, in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass, field

from exercises.marking.copying import FEWEST_MATCHES, KeyIndex
from gradesite.assignments.models import Assignment, IssuedTask, Part, Submission


@dataclass
class Result:
    issued: IssuedTask
    submissions: list[Submission] = field(default_factory=list)

    @property
    def score(self) -> float | None:
        return max((s.marking.score for s in self.submissions if s.marking), default=None)

    @property
    def waiting(self) -> bool:
        return any(s.state == Submission.State.WAITING for s in self.submissions)

    @property
    def set_aside(self) -> bool:
        return any(s.state == Submission.State.SET_ASIDE for s in self.submissions)


def results_of(assignment: Assignment) -> list[Result]:
    tasks = IssuedTask.objects.filter(part__assignment=assignment).select_related("student")
    results = {issued.pk: Result(issued) for issued in tasks.defer("content", "telling_key")}
    submissions = Submission.objects.filter(task__part__assignment=assignment).select_related(
        "marking"
    )
    for submission in submissions.defer("answers", "marking__content", "marking__wrong_values"):
        if submission.task_id in results:
            results[submission.task_id].submissions.append(submission)
    return list(results.values())


@dataclass(frozen=True)
class CopyingNote:
    task_id: int
    student: str
    classmate_task_id: int
    classmate: str
    evidence: list[tuple[str, float, float, float]]
    """Step, what was typed, the classmate's key, and the student's own."""


def copying_notes(part: Part) -> list[CopyingNote]:
    suspects = defaultdict(list)
    marked = Submission.objects.filter(task__part=part, marking__score__lt=1)
    for task_id, wrong in marked.values_list("task", "marking__wrong_values"):
        if len(wrong) >= FEWEST_MATCHES:
            suspects[task_id].append(wrong)
    if not suspects:
        return []
    rows = list(part.tasks.values_list("pk", "student__name", "telling_key"))
    names, keys = {pk: name for pk, name, _ in rows}, {pk: key for pk, _, key in rows}
    index = KeyIndex(keys)
    notes = []
    for task_id, attempts in suspects.items():
        found = [
            (match, wrong) for wrong in attempts if (match := index.best_match(task_id, wrong))
        ]
        if found:
            match, wrong = max(found, key=lambda pair: len(pair[0].steps))
            other = match.classmate
            evidence = [(s, wrong[s], keys[other][s], keys[task_id][s]) for s in match.steps]
            notes.append(CopyingNote(task_id, names[task_id], other, names[other], evidence))
    return notes
