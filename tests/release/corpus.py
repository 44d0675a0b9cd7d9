"""Tasks that the first release made, with its marks for typed answers and its translations."""

import pytest

from tests.release.frozen import recorded
from tests.support.tasks import SLOW

CORPUS = recorded("corpus")


def cases(names, one_for_each=("exercise",)):
    """The tasks as test cases. One of each kind is in every run, and the others are slow tests."""
    quick = {tuple(CORPUS[name]["file"][key] for key in one_for_each): name for name in names}
    return [pytest.param(name, marks=() if name in quick.values() else SLOW) for name in names]
