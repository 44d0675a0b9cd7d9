from tests.support.processes import ROOT


def test_few_modules_lie_outside_the_rooms():
    loose = [*ROOT.glob("exercises/*.py"), *ROOT.glob("gradesite/*.py")]
    assert 0 < len([path for path in loose if path.name != "__init__.py"]) <= 14
