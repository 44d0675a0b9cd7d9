"""The names that the first release gave to programs, messages and migrations still work."""

import hashlib
import inspect
import json
from contextlib import suppress
from pkgutil import resolve_name

import pytest
from django.urls import resolve

from tests.release.frozen import DATA
from tests.release.running import Installation
from tests.support.processes import ROOT
from tests.support.tasks import SLOW

RELEASED = json.loads((DATA / "surface.json").read_text("utf-8"))
# Importing it would retune the test process's garbage collector.
_WSGI = "gradesite.wsgi:application"


@pytest.mark.parametrize("name", [name for name in RELEASED["imports"] if name != _WSGI])
def test_a_released_name_imports_and_takes_its_released_arguments(name):
    found, parameters = resolve_name(name), RELEASED["imports"][name]
    if parameters is not None:
        signature = inspect.signature(found)
        assert list(signature.parameters)[: len(parameters)] == parameters
        signature.bind(*parameters)  # A new one needs a default.


@SLOW
def test_the_web_servers_application_loads(tmp_path):
    code = f"import pkgutil; print(callable(pkgutil.resolve_name({_WSGI!r})))"
    assert Installation(tmp_path).python("-c", code).strip() == "True"


def test_the_registries_keep_the_released_names():
    assert set(resolve_name("exercises.families:EXERCISES")) >= set(RELEASED["exercises"])
    kinds = resolve_name("exercises.families:MECHANISM_KINDS")
    assert set(kinds) >= set(RELEASED["mechanism kinds"])


def test_a_worker_knows_the_released_jobs():
    app = resolve_name("gradesite.celery:app")
    app.loader.import_default_modules()
    assert set(app.tasks) >= set(RELEASED["jobs"])


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_a_command_keeps_its_flags(command, capsys):
    with suppress(SystemExit):
        resolve_name("gradesite.cli:main")([command, "--help"])
    words = capsys.readouterr().out.split()
    assert words[:3] == ["usage:", "gradesite", command]
    assert set(words) >= set(RELEASED["commands"][command])


def test_every_released_route_resolves():
    # The API answers any other address with an error document of its own.
    catch_all = resolve("/api/v1/no/such/address").func
    assert [route for route in RELEASED["routes"] if resolve(route).func is catch_all] == []


def test_the_api_keeps_its_operations(client):
    paths = client.get("/api/v1/openapi.json").json()["paths"]
    offered = {f"{method} {path}" for path, own in paths.items() for method in own}
    assert offered >= set(RELEASED["operations"])


@pytest.mark.parametrize("path", RELEASED["migrations"])
def test_a_released_migration_is_unedited(path):
    content = (ROOT / path).read_text("utf-8").encode()  # Whatever git did to its line ends.
    assert hashlib.sha256(content).hexdigest() == RELEASED["migrations"][path]
