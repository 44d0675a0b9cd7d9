"""Slips on gear trains: counts made by eye from the file, and ratios worked by hand."""

from collections import Counter

from tests.support.cases import GEAR_TRAINS
from tests.support.loaded_trains import MECHANISMS
from tests.support.planetary_diagrams import slips_by_hand

LAB, IDLERS, DOUBLE_PLANET = (case["mechanism"] for case in GEAR_TRAINS[:3])
BEVEL_AND_WORM = GEAR_TRAINS[7]["mechanism"]
BELTS, FEED = MECHANISMS["two belts that slip"], MECHANISMS["a table's feed"]
HOLDING = MECHANISMS["Holding torque of a fixed ring"]
PLANET_TO_FIND = MECHANISMS["A planet's teeth are to be found"]
TWO_MODULES = MECHANISMS["a double planet with two modules"]
TWO_RINGS = MECHANISMS["two rings, driven by the carrier"]
WOLFROM = MECHANISMS["Wolfrom's train with two counts to find"]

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
    (BELTS, "belt-sign", "stage.1.ratio", "-450/735"),
    (FEED, "belt-sign", "stage.1.ratio", "3"),
    (BELTS, "belt-slip", "stage.1.ratio", "0.6"),
    (BELTS, "belt-slip", "stage.1.ratio", "0.588"),
    (FEED, "rack-speed-per-minute", "rack_speed", "27143"),
    (FEED, "diameter-for-radius", "rack_speed", "904.8"),
    (FEED, "rpm-for-radians", "input_torque", "750/1440"),
    (FEED, "efficiency-misplaced", "output_torque", "-59.68"),
    (FEED, "efficiency-misplaced", "output_torque", "-74.6"),
    (FEED, "units-mixed", "rack_force", "1.326"),
    (PLANET_TO_FIND, "planet-counted-once", "teeth.B", "40"),
    (TWO_MODULES, "modules-ignored", "teeth.3", "80"),
    (TWO_MODULES, "ring-radii-added", "teeth.3", "20"),
    (TWO_MODULES, "pin-forces", "pin_load.P", "1000"),
    (TWO_MODULES, "pin-forces", "pin_load.P", "333.3"),
    (TWO_RINGS, "pin-forces", "pin_load.P", "1100"),
    (HOLDING, "load-torque-sign", "output_torque", "500"),
    (HOLDING, "torque-divided-by-ratio", "output_torque", "-20"),
    (HOLDING, "holding-torque-sum", "holding_torque", "600"),
    (HOLDING, "holding-torque-sum", "holding_torque", "-400"),
    (HOLDING, "planets-not-sharing", "tangential_force.1", "6250"),
    (HOLDING, "diameter-for-radius", "tangential_force.1", "781.25"),
    (WOLFROM, "carrier-ignored", "stage.1.ratio", "-5/(90/36*30/84)"),
    (WOLFROM, "inverted-ratio", "stage.1.ratio", "1/56"),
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
