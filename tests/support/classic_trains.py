"""Textbook trains, disguised and driven in other ways, and all that their schemes must keep."""

from itertools import permutations

from exercises.families import get_family
from exercises.testing.figures import covered_labels, crossings
from tests.support.cases import CLASSIC_TRAINS
from tests.support.gear_figures import misdrawn_meshes, unlabelled_names
from tests.support.gear_frames import faults

CLASSICS = {case["name"]: case["mechanism"] for case in CLASSIC_TRAINS}


def scheme_faults(task):
    figure, file = get_family("gear-train").figures(task)[0], task.mechanism
    if "on its own" in figure.caption:
        return ["there is no section"]
    found = {
        "links cross": crossings(figure),
        "a label is covered": covered_labels(figure),
        "a name has no label": unlabelled_names(figure, task),
        "a mesh is drawn with another sign": misdrawn_meshes(figure, file),
    }
    return faults(figure, file) + [rule for rule, wrong in found.items() if wrong]


def disguised(file, rng):
    """The same train with long names for its links, in another order, and bevel signs reversed."""

    def shuffled(items):
        return rng.sample([*items], len(items))

    def link(name):
        return f"link {name}"[:24]

    def mesh(old):
        if isinstance(old, list):
            return shuffled(old)
        return old | {"sign": way * old["sign"]} if old["type"] == "bevel" else old

    way = rng.choice((1, -1))
    return file | {
        "gears": {n: g | {"link": link(g["link"])} for n, g in shuffled(file["gears"].items())},
        "meshes": [mesh(old) for old in shuffled(file["meshes"])],
        "input": link(file["input"]),
        "output": link(file["output"]),
        "carriers": {link(p): link(c) for p, c in shuffled(file.get("carriers", {}).items())},
        "planets": {link(carrier): count for carrier, count in file.get("planets", {}).items()},
        "fixed": [link(name) for name in file.get("fixed", ())],
        "speeds": {link(name): speed for name, speed in file.get("speeds", {}).items()},
    }


def in_every_role(file):
    """Each choice of an input, an output and a held wheel among the links on the main axis."""
    carriers = {*file["carriers"].values()}
    wheels = {gear["link"] for gear in file["gears"].values()} - {*file["carriers"]}
    for driver, driven, held in permutations(sorted(wheels | carriers), 3):
        if held in wheels:
            yield file | {"input": driver, "output": driven, "fixed": [held], "speeds": {}}


def bevel_train(rng):
    """Humpage's layout, or two of its three wheels, with any teeth and any shafts in any role."""
    file = CLASSICS["Humpage's lathe head"]
    gears = {name: gear | {"teeth": rng.randint(14, 90)} for name, gear in file["gears"].items()}
    meshes = rng.sample(file["meshes"], rng.choice((2, 3)))
    used = {name: gear for name, gear in gears.items() if any(name in m["gears"] for m in meshes)}
    file = rng.choice([*in_every_role(file | {"gears": used, "meshes": meshes})])
    if rng.random() < 0.3:
        file |= {"fixed": [], "speeds": {file["input"]: 900, file["fixed"][0]: -70}}
    return disguised(file, rng)
