import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.figures.shapes import BOLD, Figure, Label, Line
from exercises.figures.svg import svg
from exercises.generation import LEVELS
from exercises.language.i18n import InputError
from exercises.marking.marker import mark
from exercises.testing.figures import covered_labels, crossings, outline
from tests.support.cases import GEAR_TRAINS, LAB
from tests.support.gear_keys import diagram_faults, diagrams
from tests.support.tasks import sample, task_on


def scheme(task):
    return get_family("gear-train").figures(task)[0]


def check(task):
    figure = scheme(task)
    assert crossings(figure) == []
    assert covered_labels(figure) == []
    labels = {shape.text for shape in figure.shapes if isinstance(shape, Label)}
    assert {name.replace("'", "′") for name in task.mechanism["gears"]} <= labels
    return figure


def test_the_checks_can_fail():
    lines = [Line(((0, -9), (0, 9)), link="1"), Line(((-9, 0), (9, 0)), link="2")]
    figure = Figure([*lines, Label((0, 0), "1")], "")
    assert crossings(figure)
    assert covered_labels(figure)


@pytest.mark.parametrize("level", LEVELS)
def test_generated_schemes_are_clear_and_to_scale(level):
    for task in sample("gear-train", level, 334)[:40]:
        figure = check(task)
        assert figure.caption == ""
        lines = [shape for shape in figure.shapes if not isinstance(shape, Label)]
        for label in (shape for shape in figure.shapes if isinstance(shape, Label) and shape.part):
            named = [line for line in lines if line.part]
            assert (
                min(named, key=lambda line: outline(line).distance(outline(label))).part
                == label.part
            )


@pytest.mark.parametrize("level", [1, 2])
def test_wheels_are_drawn_at_one_scale_and_touch_where_they_mesh(level):
    for task in sample("gear-train", level, 334)[:40]:
        shapes, gears = scheme(task).shapes, task.mechanism["gears"]
        ticks = {
            name: [
                s.points[0]
                for s in shapes
                if isinstance(s, Line)
                and s.part == name
                and s.pen == BOLD
                and s.points[1] == pytest.approx((s.points[0][0] + 20, s.points[0][1]))
            ]
            for name in gears
        }
        external = [name for name in gears if not gears[name].get("internal")]
        scales = [
            (abs(ticks[n][0][1] - ticks[n][1][1]) + 5.2) / gears[n]["teeth"] for n in external
        ]
        assert max(scales) == pytest.approx(min(scales))
        touching = {
            frozenset((a, b))
            for a in gears
            for b in gears
            if a != b
            and any(
                abs(p[0] - q[0]) < 1 and abs(p[1] - q[1]) < 6 for p in ticks[a] for q in ticks[b]
            )
        }
        assert touching == set(map(frozenset, task.mechanism["meshes"]))


@pytest.mark.parametrize("case", GEAR_TRAINS, ids=lambda case: case["name"])
def test_every_known_train_is_drawn_as_one_section(case):
    assert "on its own" not in check(task_on(case["mechanism"])).caption


def test_the_description_tells_what_the_drawing_shows_and_no_kind():
    words = scheme(task_on(LAB)).description
    for fact in (
        "carrier H has wheels 4, 4′",
        "Fixed to the frame: 3",
        "Wheel 5′ meshes inside ring 6",
    ):
        assert fact in words
    assert "lanetary" not in words


def test_a_wheels_name_stays_text():
    gears = {"<b>&": {"link": "a", "teeth": 20}, '"x': {"link": "b", "teeth": 30}}
    train = {
        "kind": "gear-train",
        "gears": gears,
        "meshes": [list(gears)],
        "input": "a",
        "output": "b",
    }
    markup = svg(scheme(task_on(train)))
    assert "<b>" not in markup
    assert "&lt;b&gt;&amp;" in markup


@st.composite
def any_trains(draw):
    """Trains grown with no regard for sense: each new wheel meshes with any earlier one."""
    links = st.sampled_from(["a", "b", "c", "p", "q", "H", "G"])
    gears, meshes = {}, []
    for number in range(1, draw(st.integers(2, 7)) + 1):
        name = draw(st.sampled_from(["{}", "{}'", "wheel {}", "Ж{}"])).format(number)
        internal = draw(st.integers(0, 4)) == 4
        wheel = {
            "link": draw(links),
            "teeth": draw(st.integers(8, 60)) + 60 * internal,
            "internal": internal,
        }
        mates = [
            n
            for n, g in gears.items()
            if g["link"] != wheel["link"] and not (internal and g["internal"])
        ]
        if mates and (not meshes or draw(st.integers(0, 3))):
            pair = [draw(st.sampled_from(mates)), name]
            kind = draw(st.sampled_from(["parallel"] * 8 + ["bevel", "worm", "crossed-helical"]))
            meshes.append(
                pair
                if kind == "parallel"
                else {"gears": pair, "type": kind, "sign": draw(st.sampled_from([1, -1]))}
            )
        gears[name] = wheel
    gears = {name: gear for name, gear in gears.items() if repr(name) in repr(meshes)}
    used = {gear["link"] for gear in gears.values()}
    carriers = {p: draw(st.sampled_from(["H", "H", "G", "q"])) for p in "pq" if p in used}
    order = draw(st.permutations(sorted(used | set(carriers.values()))))
    assume(len(order) > 1)
    file = {"kind": "gear-train", "gears": gears, "meshes": meshes, "carriers": carriers}
    return file | {"input": order[0], "output": order[1]}, order[2:]


@settings(max_examples=300)
@given(any_trains(), st.booleans())
def test_any_train_that_solves_makes_a_clear_and_right_task(grown, fix):
    mechanism, others = grown
    for count in range(len(others) + 1):
        held = others[:count] if fix else []
        speeds = {
            link: 100 + 37 * n
            for n, link in enumerate([mechanism["input"], *others[: count * (not fix)]])
        }
        try:
            task = task_on(mechanism | {"fixed": held, "speeds": speeds})
        except InputError:
            continue
        check(task)
        for figure, stage in diagrams(task):
            assert diagram_faults(figure, stage, solved(task.mechanism)) == []
        assert all(
            s.formula.evaluate(task.key) == s.value for s in task.steps if s.kind == "number"
        )
        assert mark(task, {step.id: step.answer for step in task.steps}).score == 1
