"""The first release beside today's code, so that one run can measure both.

Both use this environment's packages. The release comes from git, so it needs a full clone.
"""

import compileall
import io
import os
import subprocess
import sys
import tarfile
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tests.support.processes import ROOT, Processes

COMMIT = "dd3f961"
_PACKAGES = ("solver", "exercises", "gradesite")


@dataclass(frozen=True)
class Tree:
    """A copy of the project's source."""

    name: str
    root: Path

    def processes(self, folder: Path) -> Processes:
        """What these start, `gradesite`, `celery` and `gunicorn` too, runs this tree's code."""
        processes = Processes(folder, self.root)
        processes.environment |= {
            "PYTHONPATH": str(self.root),
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        }
        return processes


@cache
def today() -> Tree:
    return _made_ready(Tree("today", ROOT))


@cache
def released() -> Tree:
    """The release, exported once into a folder that goes when the program ends."""
    return _made_ready(Tree("the first release", Path(_exported().name)))


@cache
def _exported() -> tempfile.TemporaryDirectory[str]:
    archive = subprocess.run(["git", "archive", COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"This benchmark needs commit {COMMIT}. Git says: {archive.stderr.decode()}")
    folder = tempfile.TemporaryDirectory(prefix="gradesite-released-")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extraction_filter = getattr(tarfile, "data_filter", None)
        files.extractall(folder.name)
    return folder


def _made_ready(tree: Tree) -> Tree:
    """Compile it, as an install does, and check that its processes import it and no other."""
    for package in _PACKAGES:
        compileall.compile_dir(tree.root / package, quiet=1)
    code = (
        f"for name in {_PACKAGES}: print(__import__('importlib.util').util.find_spec(name).origin)"
    )
    with tempfile.TemporaryDirectory() as folder:
        asking = tree.processes(Path(folder)).start(sys.executable, "-c", code, cwd=folder)
        asking.wait()
        found = asking.log.read_text().splitlines()
    assert found == [str(tree.root / package / "__init__.py") for package in _PACKAGES], found
    return tree
