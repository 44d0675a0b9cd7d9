"""Prints the names that programs rely on. It runs against commit dd3f961 only: see `__main__.py`."""

import hashlib
import inspect
import json
import re
from pkgutil import resolve_name

import django
from django.urls import URLResolver, get_resolver

from tests.support.processes import ROOT

# What the docs, the migrations and the process commands name, by its path or by its file.
NAMED = """
    exercises.families:EXERCISES exercises.families:MECHANISM_KINDS exercises.families.base:Family
    exercises.faults:worded exercises.generation:generate exercises.reading
    exercises.formula.tree:Formula exercises.formula.tree:Formula.slipping
    exercises.formula.tree:Slip exercises.formula.tree:Symbol exercises.formula.tree:Ref
    exercises.formula.tree:Number exercises.formula.tree:call
    exercises.tasks:Task exercises.tasks:Step exercises.tasks:Given exercises.tasks:Tolerance
    solver.files:MechanismFile solver.files:FileModel solver.files:validate
    solver.structure.rigidity
    gradesite.assignments.access:get_assignment gradesite.assignments.access:get_task
    gradesite.assignments.batches:start_batch gradesite.assignments.changes:create_assignment
    gradesite.assignments.standing:Standing gradesite.assignments.submissions:submit
    gradesite.courses.access:get_course gradesite.courses.models:_check_time_zone
    gradesite.celery:app gradesite.claims:Job gradesite.claims:run_claimed gradesite.claims:finish
    gradesite.cli:main gradesite.fields:VerbatimJSONField gradesite.fields:new_token
    gradesite.lti.transport:validate_address gradesite.settings:INSTALLED_APPS
    gradesite.sql:rows gradesite.sql:lock gradesite.web_server:wsgi_app gradesite.wsgi:application
""".split()  # noqa: SIM905
_HOOKS = "draft figures from_mechanism answer_figures bench".split()  # noqa: SIM905


def _parameters(name):
    found = resolve_name(name)
    takes_own = inspect.isfunction(found) or name.startswith("exercises.tasks:")
    if not takes_own:
        return None
    parameters = inspect.signature(found).parameters.values()
    return [one.name for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]


def _routes(patterns, start="/"):
    for entry in patterns:
        route = start + str(entry.pattern)
        if isinstance(entry, URLResolver):
            yield from _routes(entry.url_patterns, route)
        elif entry.name != "elsewhere":
            yield re.sub(r"<[^>]+>", "1", route)


def main():
    django.setup()
    from gradesite.api.root import api
    from gradesite.celery import app
    from gradesite.cli import _parser

    app.loader.import_default_modules()
    names = [*NAMED, *(f"exercises.families.base:Family.{hook}" for hook in _HOOKS)]
    commands = _parser()[0]._subparsers._group_actions[0].choices
    operations = api.get_openapi_schema(path_prefix="/api/v1/")["paths"]
    surface = {
        "imports": {name: _parameters(name) for name in names},
        "exercises": list(resolve_name("exercises.families:EXERCISES")),
        "mechanism kinds": list(resolve_name("exercises.families:MECHANISM_KINDS")),
        "jobs": sorted(name for name in app.tasks if not name.startswith("celery.")),
        "commands": {
            name: re.findall(r"--[a-z]+", parser.format_usage())
            for name, parser in commands.items()
        },
        "routes": sorted(set(_routes(get_resolver().url_patterns))),
        "operations": [f"{method} {path}" for path, own in operations.items() for method in own],
        "migrations": {
            path.relative_to(ROOT).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in sorted(ROOT.glob("gradesite/*/migrations/0*.py"))
        },
    }
    print(json.dumps(surface, indent=1))


if __name__ == "__main__":
    main()
