from collections import Counter
from itertools import combinations
from math import cos, gcd, hypot, pi, sin
from random import Random

import pytest
import sympy

from exercises.generation import LEVELS, generate
from exercises.marking.marker import mark
from exercises.testing import students
from tests.support.cases import GEAR_TRAINS, LAB, LAB_ANSWERS
from tests.support.tasks import SLOW, sample, task_on

COUNT = 334


@pytest.fixture(params=LEVELS)
def tasks(request):
    return sample("gear-train", request.param, COUNT)


def kinds(task):
    return [step.answer for step in task.steps if step.kind == "choice"]


def test_nine_hundred_tasks_show_over_a_hundred_layouts():
    def shape(mechanism):
        gears = [(gear["link"], gear.get("internal")) for gear in mechanism["gears"].values()]
        return repr((gears, mechanism["meshes"], mechanism.get("fixed"), mechanism["output"]))

    tasks = [task for level in LEVELS for task in sample("gear-train", level, COUNT)[:300]]
    assert len({shape(task.mechanism) for task in tasks}) >= 300
    assert len({repr(task.mechanism) for task in tasks}) == 900


def test_levels_hold_what_they_promise():
    one, two, three = (
        [kinds(task) for task in sample("gear-train", level, COUNT)] for level in LEVELS
    )
    assert all(len(stages) in (2, 3) and stages.count("planetary-aj-single") == 1 for stages in one)
    doubles = {"planetary-aj-double", "planetary-aa", "planetary-jj"}
    assert all(len(stages) in (3, 4) and doubles & set(stages) for stages in two)
    advanced = {"closed-differential", "differential", "wolfrom", "bevel", "worm"}
    assert all(advanced & set(stages) for stages in three)
    seen = Counter(kind for stages in two + three for kind in stages)
    assert all(seen[kind] >= 40 for kind in doubles | advanced)
    layouts = " ".join(
        task.layout for level in (2, 3) for task in sample("gear-train", level, COUNT)
    )
    for recipe in (
        "closed-1",
        "closed-2",
        "bevel-differential",
        "aa:H",
        "aa:a",
        "jj:H",
        "jj:a",
        "double:H",
    ):
        assert recipe in layouts


def test_tasks_of_a_level_are_about_equal_work(tasks):
    sizes = [len(task.steps) for task in tasks]
    least = 15 if tasks[0].level == 1 else 18
    assert least <= min(sizes) <= max(sizes) <= least + 2


def test_every_train_can_be_built(tasks):
    for task in tasks:
        gears, carriers = task.mechanism["gears"], task.mechanism.get("carriers", {})
        pairs = [
            [gears[name] for name in mesh]
            for mesh in task.mechanism["meshes"]
            if isinstance(mesh, list)
        ]
        for pair in pairs:
            small, large = sorted(gear["teeth"] for gear in pair)
            assert small >= 17 and large <= 8 * small
            if any(gear.get("internal") for gear in pair):
                assert large - small >= 8
                along = (large - small) * sin(pi / 9)
                assert hypot(large * cos(pi / 9), along) <= large - 2
        for planet, carrier in carriers.items():
            sides = [
                sorted(p, key=lambda g: g["link"] == planet)
                for p in pairs
                if planet in (p[0]["link"], p[1]["link"])
            ]
            for two in combinations(sides, 2):  # A bevel differential has none.
                (z1, z2), (z3, z2p) = ([gear["teeth"] for gear in side] for side in two)
                rings = [bool(side[0].get("internal")) for side in two]
                k = task.mechanism["planets"][carrier]
                distance = z1 - z2 if rings[0] else z1 + z2
                assert distance == (z3 - z2p if rings[1] else z3 + z2p)
                assert distance * sin(pi / k) > max(z2, z2p) + 2
                assert (z1 * z2p + z2 * z3 * (1 if sum(rings) == 1 else -1)) % (
                    k * gcd(z2, z2p)
                ) == 0


def test_speeds_are_sensible(tasks):
    for task in tasks:
        assert task.mechanism["speeds"][task.mechanism["input"]] in (1000, 1500)
        assert all(1 <= abs(step.value) <= 5000 for step in task.steps if step.unit == "rpm")


def test_no_planet_is_too_fast_on_its_pin(tasks):
    for task in tasks:
        for planet, carrier in task.mechanism["carriers"].items():
            own, carried = task.key[f"speed.{planet}"], task.key[f"speed.{carrier}"]
            is_bevel = "relative" in str(task.step[f"speed.{planet}"].prompt)
            assert (hypot(own, carried) if is_bevel else abs(own - carried)) <= 5000


def test_keys_agree_with_sympy_on_equations_written_from_the_file(tasks):
    for task in tasks[:60]:
        file = task.mechanism
        carriers = file.get("carriers", {})
        speed = {
            link: sympy.Dummy()
            for link in {*(g["link"] for g in file["gears"].values()), *carriers.values()}
        }
        equations = [speed[link] for link in file.get("fixed", [])]
        equations += [speed[link] - given for link, given in file["speeds"].items()]
        for mesh in file["meshes"]:
            crossed = isinstance(mesh, dict)
            a, b = (file["gears"][name] for name in (mesh["gears"] if crossed else mesh))
            sign = mesh["sign"] if crossed else 1 if a.get("internal") or b.get("internal") else -1
            carrier = speed.get(carriers.get(a["link"]) or carriers.get(b["link"]), 0)
            seen = [
                speed[g["link"]] - (0 if crossed and g["link"] in carriers else carrier)
                for g in (a, b)
            ]
            equations.append(a["teeth"] * seen[0] - sign * b["teeth"] * seen[1])
        solution = dict(
            zip(speed, next(iter(sympy.linsolve(equations, list(speed.values())))), strict=True)
        )
        asked = {step.id[6:]: step.answer for step in task.steps if step.unit == "rpm"}
        assert asked == {k: str(v) for k, v in solution.items() if v and k not in file["speeds"]}


def test_every_formula_gives_the_solvers_value_exactly(tasks):
    for task in tasks:
        for step in task.steps:
            for formula, names in step.ways if step.kind == "number" else ():
                assert "ratio.formula" in names or formula.evaluate(task.key) == step.value


def test_the_printed_key_and_four_figure_working_score_one(tasks):
    for task in tasks[:100]:
        assert mark(task, students.types_printed_key(task)).score == 1
        assert mark(task, students.works_through(task, figures=4)).score == 1


@SLOW
def test_one_mistake_carried_through_is_named_and_costs_one_step(tasks):
    rng, met = Random(1), set()
    for task in tasks[:100]:
        chances = students.first_chances(task)
        rng.shuffle(chances)
        for slip, step in {slip.code: (slip, step) for slip, step in chances}.values():
            answers = students.works_through(
                task, slip, step, rng.choice([None, 4]), rng.random() < 0.7
            )
            marks = mark(task, answers)
            assert slip.code in marks.steps[step].mistakes
            assert [name for name, credit in marks.credits.items() if credit < 1] == [step], slip
            met.add(slip.code)
    assert len(met) == (10 if tasks[0].level == 3 else 9)


def test_the_labs_train_makes_the_labs_task():
    task = task_on(LAB)
    assert [step.id for step in task.steps] == list(LAB_ANSWERS)
    assert mark(task, LAB_ANSWERS).score == 1


@pytest.mark.parametrize("case", GEAR_TRAINS, ids=lambda case: case["name"])
def test_any_known_train_makes_a_task_whose_key_is_right(case):
    mechanism = {"speeds": {case["mechanism"]["input"]: 1}} | case["mechanism"]
    task = task_on(mechanism)
    for step in task.steps:
        if step.unit == "rpm":
            assert step.answer == case["expected"]["speeds"][step.id[6:]]
        if step.kind == "number":
            assert step.formula.evaluate(task.key) == step.value
    assert mark(task, students.types_printed_key(task)).score == 1
    assert mark(task, {step.id: step.answer for step in task.steps}).score == 1


def test_a_class_on_one_train_gets_different_speeds():
    tasks = list(generate("gear-train", count=300, mechanism=LAB))
    assert tasks[0].mechanism == LAB
    assert len({task.step["speed.7"].answer for task in tasks}) == 300
