from gradesite.assignments.models.batches import Batch, DrawnPages, Piece
from gradesite.assignments.models.drafts import Draft
from gradesite.assignments.models.examples import WorkedExample
from gradesite.assignments.models.groups import GroupDeadline
from gradesite.assignments.models.mechanisms import SavedMechanism
from gradesite.assignments.models.parts import Part
from gradesite.assignments.models.rules import Assignment, Extension
from gradesite.assignments.models.work import IssuedTask, KeyCorrection, Marking, Submission

__all__ = [
    "Assignment",
    "Batch",
    "Draft",
    "DrawnPages",
    "Extension",
    "GroupDeadline",
    "IssuedTask",
    "KeyCorrection",
    "Marking",
    "Part",
    "Piece",
    "SavedMechanism",
    "Submission",
    "WorkedExample",
]
