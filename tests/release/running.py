"""Running this checkout's command, and the visit, on a data folder of a test's own."""

import json
import os
import subprocess
import sys

from tests.release.frozen import SECRET_KEY
from tests.support.processes import ROOT

_NOT_INHERITED = ("GRADESITE_", "DJANGO_", "DATABASE_URL", "REDIS_URL")


class Installation:
    def __init__(self, folder, database_url=None):
        self.folder = folder
        self.sqlite_file = folder / "gradesite.sqlite3"
        self._environment = {
            name: value for name, value in os.environ.items() if not name.startswith(_NOT_INHERITED)
        } | {
            "DJANGO_SETTINGS_MODULE": "gradesite.settings",
            "GRADESITE_DATA": str(folder),
            "GRADESITE_SECRET_KEY": SECRET_KEY,
            "GRADESITE_LTI_ALLOW_LOCAL_HTTP": "1",
            "OPENBLAS_NUM_THREADS": "1",
        }
        if database_url:
            self._environment["DATABASE_URL"] = database_url

    def python(self, *arguments):
        done = subprocess.run(
            [sys.executable, *map(str, arguments)],
            env=self._environment,
            cwd=ROOT,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def gradesite(self, *arguments):
        return self.python("manage.py", *arguments)

    def visit(self, *options):
        """Use the site, which changes it, and return all that was seen."""
        notes = self.folder / "seen.json"
        self.python("-m", "tests.release.visit", notes, *options)
        return json.loads(notes.read_text("utf-8"))
