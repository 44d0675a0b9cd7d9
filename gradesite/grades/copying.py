"""Notes on students whose wrong answers are a classmate's right ones."""

from collections import defaultdict
from dataclasses import dataclass

from exercises.marking.copying import FEWEST_MATCHES, KeyIndex
from gradesite.assignments.models import Part, Submission
from gradesite.courses.models import in_class


@dataclass(frozen=True)
class CopyingNote:
    task_id: int
    student: str
    classmate_task_id: int
    classmate: str
    evidence: list[tuple[str, float, float, float]]
    """The step's prompt, what was typed, the classmate's key, and the student's own."""


def copying_notes(part: Part) -> list[CopyingNote]:
    if part.assignment.is_practice or not part.is_available:
        return []
    suspects = defaultdict(list)
    marked = Submission.objects.filter(
        in_class("task__student"), task__part=part, task__replaced_at=None, marking__score__lt=1
    ).exclude(is_corrected=True)
    for task_id, wrong in marked.values_list("task", "marking__wrong_values"):
        if len(wrong) >= FEWEST_MATCHES:
            suspects[task_id].append(wrong)
    if not suspects:
        return []
    rows = list(
        part.tasks.filter(in_class("student")).values_list("pk", "student__name", "telling_key")
    )
    names, keys = {pk: name for pk, name, _ in rows}, {pk: key for pk, _, key in rows}
    index = KeyIndex(keys)
    best = {}
    for task_id, attempts in suspects.items():
        found = [
            (match, wrong) for wrong in attempts if (match := index.best_match(task_id, wrong))
        ]
        if found:
            best[task_id] = max(found, key=lambda pair: len(pair[0].steps))
    notes = []
    for issued in part.tasks.filter(pk__in=best):
        (match, wrong), steps = best[issued.pk], issued.questions.step
        theirs, own = keys[match.classmate], keys[issued.pk]
        evidence = [(str(steps[s].prompt), wrong[s], theirs[s], own[s]) for s in match.steps]
        classmate = match.classmate, names[match.classmate]
        notes.append(CopyingNote(issued.pk, names[issued.pk], *classmate, evidence))
    return notes
