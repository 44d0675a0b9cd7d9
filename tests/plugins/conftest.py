"""Packages are really installed, each in a folder that a test puts on the path or takes off it."""

import subprocess
import sys

import pytest

from exercises.language.catalogues import own_words
from exercises.tasks.registry import plugins
from tests.support.processes import ROOT

EXAMPLE = ROOT / "examples" / "belt-drive"


class Packages:
    """Each change is followed by what a restart of the site would do."""

    def __init__(self):
        self.folders = []

    def add(self, folder):
        self.folders.append(str(folder))
        sys.path.append(str(folder))
        self._restart()

    def remove_all(self):
        for name, module in list(sys.modules.items()):
            if str(vars(module).get("__file__")).startswith(tuple(self.folders)):
                del sys.modules[name]
        while self.folders:
            sys.path.remove(self.folders.pop())
        self._restart()

    def _restart(self):
        plugins.cache_clear()
        own_words.cache_clear()


@pytest.fixture
def packages():
    packages = Packages()
    yield packages
    packages.remove_all()


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The folder in which pip has installed the example, with no network."""
    target = tmp_path_factory.mktemp("installed")
    offline = ["--no-index", "--no-build-isolation", "--disable-pip-version-check"]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", *offline]
    subprocess.run([*pip, "--target", target, EXAMPLE], check=True)
    return target


@pytest.fixture
def belt_drive(packages, installed):
    packages.add(installed)
