"""Rules and options that came after the first release leave its assignments as they were."""

import sqlite3
from contextlib import closing
from importlib import import_module

import pytest
from django.apps import apps

from gradesite.assignments.models import Assignment
from gradesite.courses.models import Course
from tests.release.frozen import unpacked
from tests.release.running import Installation
from tests.support.tasks import SLOW


@SLOW
def test_an_upgrade_turns_on_neither_the_retry_rule_nor_varied_teeth_nor_examples(tmp_path):
    site = Installation(tmp_path)
    site.sqlite_file.write_bytes(unpacked("database.sqlite3"))
    site.gradesite("setup")
    query = (
        "SELECT DISTINCT retry_credit, vary_teeth, offers_example "
        "FROM assignments_assignment, assignments_part"
    )
    with closing(sqlite3.connect(site.sqlite_file)) as database:
        assert database.execute(query).fetchall() == [(100, 0, 0)]


@pytest.mark.parametrize(
    ("exercises", "pairs"),
    [(["structure", "disc-cam"], "p1p2"), (["conveyor", "gear-train"], "p5p4"), ([], "p5p4")],
)
def test_a_course_keeps_p1_and_p2_if_it_had_no_other_notation(db, exercises, pairs):
    course = Course.objects.create(title="Machines")
    for exercise in exercises:
        Assignment.objects.create(course=course).parts.create(exercise=exercise, level=1)
    migration = import_module("gradesite.assignments.migrations.0004_keep_pair_notation")
    migration.keep_notation(apps, None)
    assert Course.objects.get().pairs == pairs
