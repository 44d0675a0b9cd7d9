"""Slips on gear trains: counts made by eye from the file, and ratios worked by hand."""

from collections import Counter

from tests.support.cases import GEAR_TRAINS
from tests.support.planetary_diagrams import slips_by_hand

LAB, IDLERS, DOUBLE_PLANET = (case["mechanism"] for case in GEAR_TRAINS[:3])
BEVEL_AND_WORM = GEAR_TRAINS[7]["mechanism"]

BY_HAND = [
    *slips_by_hand(),
    (LAB, "internal-mesh-sign", "stage.3.ratio", "-80/20"),
    (LAB, "external-mesh-sign", "stage.1.ratio", "2"),
    (LAB, "inverted-ratio", "stage.1.ratio", "-0.5"),
    (LAB, "inverted-ratio", "stage.2.ratio", "0.04"),
    (LAB, "carrier-ignored", "stage.2.ratio", "0.96"),
    (LAB, "carrier-ignored", "stage.2.ratio", "1/0.96"),
    (LAB, "inverted-ratio", "ratio", "1/400"),
    (LAB, "inverted-ratio", "speed.H", "-2000"),
    (LAB, "relative-planet-speed", "speed.4", "-500"),
    (LAB, "fixed-link-counted", "moving_links", "7"),
    (LAB, "block-counted-twice", "moving_links", "10"),
    (LAB, "carrier-ignored", "ratio.formula", "z2/z1*z4*z5/(z3*z4')*z6/z5'*z7/z6'"),
    (BEVEL_AND_WORM, "crossed-mesh-sign", "stage.1.ratio", "50/20"),
    (BEVEL_AND_WORM, "crossed-mesh-sign", "stage.2.ratio", "-40/2"),
    (IDLERS, "idler-counted", "stage.1.ratio", "-50/27"),
    (IDLERS, "idler-counted", "stage.1.ratio", "-35/20"),
    (DOUBLE_PLANET, "carrier-ignored", "stage.1.ratio", "-6.5"),
    (DOUBLE_PLANET, "internal-mesh-sign", "stage.1.ratio", "-5.5"),
    (DOUBLE_PLANET, "all-planets-counted", "moving_links", "5"),
    (DOUBLE_PLANET, "all-planets-counted", "higher_pairs", "6"),
]


def gear_train(task):
    file = task.mechanism
    carriers, fixed = file.get("carriers", {}), set(file.get("fixed", ()))
    members = Counter(gear["link"] for gear in file["gears"].values())
    with_wheels = set(members)
    members.update(set(carriers.values()))
    moving = members.keys() - fixed

    def copies(link):
        return file.get("planets", {}).get(carriers.get(link), 1)

    for step in ("moving_links", "lower_pairs"):
        yield "fixed-link-counted", step, len(moving | with_wheels)
        yield "block-counted-twice", step, sum(members[link] for link in moving)
        yield "all-planets-counted", step, sum(map(copies, moving))
