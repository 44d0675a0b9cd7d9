"""Tasks are stored compressed. tests/release opens the first release's through the migration."""

import json
import zlib
from importlib import import_module

import pytest
from django.db import connection

from exercises.generation import new_task
from exercises.tasks.task_file import task_to_json
from gradesite.assignments.models import IssuedTask
from gradesite.common.fields import packed, unpacked
from tests.support import site

AWKWARD = {"z": 'a "quote", a \\ and a \x00', "a": "Ґанна"}


@pytest.fixture
def issued(course):
    return site.unprinted_tasks(course)[0]


def stored(issued):
    with connection.cursor() as cursor:
        cursor.execute("SELECT content FROM assignments_issuedtask WHERE id = %s", [issued.pk])
        return cursor.fetchone()[0]


def test_the_largest_level_of_gear_task_takes_under_6_kb_and_comes_back_whole(issued):
    issued.content = content = task_to_json(new_task("gear-train", 3, "packed", ()))
    issued.save()
    assert len(stored(issued)) < 6000
    assert json.dumps(IssuedTask.objects.get(pk=issued.pk).content) == json.dumps(content)


def test_the_migration_goes_back_and_forth_without_changing_a_character(issued):
    migration = import_module("gradesite.assignments.migrations.0014_packed_tasks")
    IssuedTask.objects.update(content=AWKWARD)
    editor = connection.schema_editor()
    migration.unpack(None, editor)
    assert list(json.loads(stored(issued)).items()) == list(AWKWARD.items())
    migration.pack(None, editor)
    assert list(json.loads(zlib.decompress(stored(issued))).items()) == list(AWKWARD.items())


def test_half_of_a_surrogate_pair_and_a_huge_number_come_back_whole():
    for value in ({"name": "\ud83d", **AWKWARD}, {"number": 3**200, "small": 1e-7, **AWKWARD}):
        assert list(unpacked(packed(value)).items()) == list(value.items())
