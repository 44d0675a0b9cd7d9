"""The site on hosts unlike a developer's: an old SQLite, and many cores."""

import os
import re
import runpy

import pytest
from django.db import connection
from django.test import Client

from gradesite.grades.models import Grade
from tests.support import site
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import ROOT
from tests.support.stack import SERVICES

SINCE_3_35 = re.compile(r"\b(RETURNING|DROP COLUMN|MATERIALIZED)\b", re.I)


@pytest.fixture
def old_sqlite(db, monkeypatch):
    """Refuses what SQLite learnt in 3.35, and tells Django so, as its own check would."""

    def refuse(execute, sql, *arguments):
        assert not SINCE_3_35.search(sql), sql
        return execute(sql, *arguments)

    for feature in ("can_return_columns_from_insert", "can_return_rows_from_bulk_insert"):
        monkeypatch.setitem(vars(connection.features), feature, False)
    monkeypatch.setattr(type(connection.features), "can_return_rows_from_bulk_insert", False)
    with connection.execute_wrapper(refuse):
        yield


def test_an_instructor_signs_in_on_sqlite_before_3_35(old_sqlite):
    site.instructor()
    browser = Client()
    browser.post("/sign-in/", {"username": "instructor", "password": "a long password"})
    assert "_auth_user_id" in browser.session


def test_a_class_is_served_and_graded_on_sqlite_before_3_35(old_sqlite):
    issued = site.lab_assignment(site.instructor()).parts.get().tasks.first()
    Client().post(issued.get_absolute_url(), LAB_ANSWERS)
    site.do_waiting_jobs()
    assert Grade.objects.get().score == 1


def connections_needed():
    web = runpy.run_path(str(ROOT / "gradesite/web_server.py"))
    usual = runpy.run_path(str(ROOT / "gradesite/settings.py")).get("CELERY_WORKER_CONCURRENCY")
    total = web["workers"] * web["threads"]
    for command in (service.get("command", []) for service in SERVICES.values()):
        if "worker" in command:
            own = "--concurrency" in command and int(command[command.index("--concurrency") + 1])
            total += 1 + 2 * (own or usual or os.cpu_count())
    return total


def test_the_stack_on_a_host_of_128_cores_fits_postgresqls_connections(monkeypatch):
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    assert 60 < connections_needed() < 80


def test_the_workers_processes_can_be_set(monkeypatch):
    monkeypatch.setenv("GRADESITE_WORKER_PROCESSES", "30")
    assert connections_needed() > 120
