"""Two planetary stages whose velocity diagrams are worked by hand."""

from exercises.generation import new_task


def _stage(teeth, internal, meshes, driver, output, fixed):
    links = {"1": "1", "2": "P", "2'": "P", "3": "3"}
    gears = {
        name: {"teeth": count, "link": links[name]}
        | ({"internal": True} if name in internal else {})
        for name, count in teeth.items()
    }
    return {
        "kind": "gear-train",
        "gears": gears,
        "meshes": meshes,
        "carriers": {"P": "H"},
        "fixed": [fixed],
        "input": driver,
        "output": output,
        "speeds": {driver: 1000},
    }


# At 1 mm for a tooth, A is at 30 mm, the planet's axis B at 70 and the fixed contact C at 110.
# With a given velocity L, b = L/2, and the carrier's line has 30/70 of that at the level of A.
SIMPLE = _stage({"1": 30, "2": 40, "3": 110}, {"3"}, [["1", "2"], ["2", "3"]], "1", "H", "3")
# A is at 30 mm, the fixed contact at 60 and the axis at 100, so the axis moves at -4/3 of A's speed.
TWO_SUNS = _stage(
    {"1": 30, "2": 70, "2'": 40, "3": 60}, (), [["1", "2"], ["2'", "3"]], "1", "H", "3"
)


def diagram_task(mechanism):
    return new_task("gear-train", 1, "diagram", mechanism=mechanism, steps=["section:diagram"])


def given_length(task):
    return float(task.key["diagram.given"])


def slips_by_hand():
    """(mechanism, mistake, step, wrong answer)."""
    simple, two_suns = (given_length(diagram_task(one)) for one in (SIMPLE, TWO_SUNS))
    return [
        (SIMPLE, "planet-line-through-axis", "diagram.tip", f"({simple * 70 / 30}, 70)"),
        (SIMPLE, "velocity-copied", "diagram.tip", f"({simple}, 70)"),
        (SIMPLE, "velocity-copied", "diagram.cut", f"({simple / 2}, 30)"),
        (SIMPLE, "inverted-ratio", "diagram.ratio", "30/140"),
        (TWO_SUNS, "velocity-wrong-side", "diagram.tip", f"({two_suns * 4 / 3}, 100)"),
    ]
