"""An assignment's scores, and the notes on copying, in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass, field

from exercises.marking.copying import FEWEST_MATCHES, KeyIndex
from gradesite.assignments.models import Assignment, IssuedTask, Part, Submission
from gradesite.courses.models import Student, in_class
from gradesite.grades.models import Grade


@dataclass
class Result:
    student: Student
    grade: Grade | None
    tasks: list[IssuedTask] = field(default_factory=list)
    states: list[str] = field(default_factory=list)
    """Of each of the student's submissions."""

    @property
    def waiting(self) -> bool:
        return Submission.State.WAITING in self.states

    @property
    def set_aside(self) -> bool:
        return Submission.State.SET_ASIDE in self.states


def results_of(assignment: Assignment) -> list[Result]:
    grades = {grade.student_id: grade for grade in assignment.grades.filter(is_current=True)}
    tasks = IssuedTask.objects.filter(
        in_class("student"), part__assignment=assignment, round=0
    ).select_related("student")
    results: dict[int, Result] = {}
    for issued in tasks.only("part", "student"):
        result = Result(issued.student, grades.get(issued.student_id))
        results.setdefault(issued.student_id, result).tasks.append(issued)
    submissions = Submission.objects.filter(task__part__assignment=assignment)
    for student_id, state in submissions.values_list("task__student", "state"):
        if student_id in results:
            results[student_id].states.append(state)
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
    if part.assignment.is_practice:
        return []
    suspects = defaultdict(list)
    marked = Submission.objects.filter(
        in_class("task__student"), task__part=part, task__replaced_at=None, marking__score__lt=1
    )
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
