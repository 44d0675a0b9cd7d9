"""Generated gear pairs, worked from their sheets to four figures, and cut with a rolling rack."""

from collections.abc import Iterator, Sequence

import solver
from benchmarks.measuring import Result
from exercises.families import get_family
from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from exercises.tasks import Task
from exercises.testing.figures import covered_labels
from tests.support.cut_wheels import CutPair
from tests.support.pair_student import answers, four_figures

_WORKED, _DRAWN, _CUT = 300, 40, 20
_LENGTH_SLACK, _RATIO_SLACK = 0.003, 0.02


def _lost_steps(task: Task) -> list[str]:
    marks = mark(task, answers(task, keep=four_figures)).steps
    return [name for name, one in marks.items() if one.verdict != "correct"]


def _covered(task: Task) -> list[str]:
    family = get_family(task.exercise)
    contour = [family.named_figure(task, "limiting-contour")] if task.level == 3 else []
    figures = family.key_figures(task)[0], *contour
    return ["a label is covered" for figure in figures for _ in covered_labels(figure)]


def _mismeasured(task: Task) -> list[str]:
    file = task.mechanism
    results = solver.solve(file)
    cut = CutPair(file["teeth"], file.get("shifts", (0, 0)), file.get("helix_angle", 0))
    lengths = {
        "centre distance": (results["centre_distance"], cut.distance),
        "tip diameter": (results["tip_diameters"][1], 2 * cut.tip_radii[1]),
        "tip thickness": (results["tip_thicknesses"][0], cut.wheels[0].thickness(cut.tip_radii[0])),
    }
    wrong = [
        n for n, (mm, own) in lengths.items() if abs(mm / file["module"] - own) > _LENGTH_SLACK
    ]
    is_off = abs(results["contact_ratio"] - cut.contact_ratio()) > _RATIO_SLACK
    return wrong + ["contact ratio"] * (is_off and not results["interference"])


def _result(what: str, faults: Sequence[str]) -> Result:
    name = "; ".join([what, *set(faults)])
    return Result(name, len(faults), "the limit", 1, "times the limit", 1, "times")


def run() -> Iterator[Result]:
    for level in LEVELS:
        tasks = list(generate("gear-pair", level, _WORKED, "bench"))
        usual = [t for t in tasks if t.key["pressure_angle"] == 20 and "internal" not in t.layout]
        assert len(usual) >= _CUT
        for what, chosen, check in (
            ("steps lost by four-figure working", tasks, _lost_steps),
            ("labels covered", tasks[:_DRAWN], _covered),
            ("sizes that differ on cut wheels", usual[:_CUT], _mismeasured),
        ):
            faults = [fault for task in chosen for fault in check(task)]
            yield _result(f"{what} in {len(chosen)} pairs of level {level}", faults)
