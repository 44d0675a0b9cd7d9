"""Textbook problems on gear trains, with results that were worked without the solver."""

import json
from cmath import rect
from math import acos, pi, sqrt
from pathlib import Path

TEXTBOOK = json.loads(Path(__file__).with_name("textbook_gear_trains.json").read_text())


def train(gears, meshes, ends, speeds, **more):
    """`gears` reads `name link size`, a comma apart. A size is teeth, `r` and a ring's teeth, `d`
    and a diameter, or `rack`; `m` and a module may follow. `meshes` reads `first second type sign`,
    where a belt has its slip for a sign."""

    def gear(link, size, module=None):
        own = {"module": float(module[1:])} if module else {}
        if size == "rack":
            return {"link": link, "rack": True}
        if size[0] == "d":
            return {"link": link, "diameter": float(size[1:])}
        return {"link": link, "teeth": int(size.lstrip("r")), "internal": size[0] == "r"} | own

    def mesh(first, second, kind="parallel", number=None):
        last = {"slip": float(number)} if number and "belt" in kind else {}
        last = last or ({"sign": int(number)} if number else {})
        return {"gears": [first, second], "type": kind} | last

    return {
        "kind": "gear-train",
        "gears": {name: gear(*rest) for name, *rest in map(str.split, gears.split(","))},
        "meshes": [mesh(*words.split()) for words in meshes.split(",")],
        **dict(zip(("input", "output"), ends.split(), strict=True)),
        "speeds": speeds,
        **more,
    }


def planetary(gears, meshes, ends, speeds, planets=3, **more):
    """Links whose names start with P are planets on H, and link O is fixed."""
    file = train(gears, meshes, ends, speeds, **more)
    links = {gear["link"] for gear in file["gears"].values()}
    carriers = {link: "H" for link in sorted(links) if link[0] == "P"}
    return {"carriers": carriers, "planets": {"H": planets}, "fixed": [*links & {"O"}]} | file


_FEED_TORQUE = 750 / (1440 * pi / 30)
# The long planet lies on the x axis. Its three forces turn it as 29 = 12 + 17.
_TO_THE_MATE = rect(1, pi - acos((58**2 + 42**2 - 52**2) / (2 * 58 * 42)))
_RAVIGNEAUX_PIN = abs(1000 * _TO_THE_MATE + 12000 / 29 - 17000 / 29)

# Name → the mechanism, and its results.
PROBLEMS = {
    "two belts that slip": (
        train(
            "a 1 d750, b 2 d450, c 2 d900, d 3 d150",
            "a b belt 0.02, d c belt 0.02",
            "1 3",
            {"1": 150},
            load={"torque": 300},
        ),
        # The pull is 300/0.375, and torques go by the diameters alone.
        {"speeds": {"1": "150", "2": "245", "3": "7203/5"}, "output_torque": -30}
        | {"holding_torque": -270, "tangential_forces": [800, 400]},
    ),
    "a table's feed": (
        train(
            "1 1 d100, 2 2 d300, 3 2 20 m2, 4 4 80, 5 4 18 m4, R R rack",
            "1 2 crossed-belt, 3 4, 5 R",
            "1 R",
            {"1": 1440},
            load={"power": 750, "efficiency": 0.8},
        ),
        {"ratio": "12", "rack_speed": pi * 72 * 2, "rack_force": 600 / (pi * 0.144)}
        | {"tangential_forces": [_FEED_TORQUE * r for r in (20, 150, 12 / 0.036)]}
        | {"moving_links": 4, "higher_pairs": 3},
    ),
    "a lone pinion and its rack": (
        train("1 1 20, R R rack", "R 1", "1 R", {"1": -60}, module=5, load={"torque": 50}),
        {"rack_speed": 100 * pi, "rack_force": 1000, "input_torque": -50},
    ),
    "a bicycle's hub gear": (
        planetary(
            "A A 46, B H 18, S O 20, P P 20, R R r60", "A B chain, S P, P R", "A R", {"A": 81},
            module=1, load={"torque": 46},
        ),
        {"speeds": {"A": "81", "H": "207", "O": "0", "P": "414", "R": "276"}}
        | {"output_torque": -13.5, "tangential_forces": [None, 150, 150], "pin_loads": {"P": 300}},
    ),
    "a belt before a planetary": (
        planetary(
            "a M d125, b S d250, 1 S 24, 2 P 24, 3 O r72", "a b belt 0.01, 1 2, 2 3", "M H",
            {"M": 1000}, module=2.5, load={"torque": 18, "efficiency": 0.9}, unknown=["3"],
        ),
        {"ratio": "800/99", "output_torque": -18 * 0.9 * 8 / 0.99, "teeth": {"3": 72}}
        | {"tangential_forces": [288, 400, 400], "pin_loads": {"P": 800}},
    ),
    "a reverted train's last wheel": (
        train(
            "A in 24 m3, B lay 76, C lay 30 m2.5, D out 90", "A B, C D", "in out", {"in": 1200},
            unknown=["D"], load={"torque": 36},
        ),
        {"teeth": {"D": 90}, "output_torque": -342, "tangential_forces": [1000, 3040]},
    ),
    "a double planet with two modules": (
        planetary(
            "1 1 20 m2, 2 P 40, 2' P 20 m3, 3 O r60", "1 2, 2' 3", "1 H", {"1": 700},
            planets=2, unknown=["3"], load={"torque": 40},
        ),
        {"ratio": "7", "teeth": {"3": 60}, "holding_torque": 240}
        | {"tangential_forces": [1000, 4000 / 3], "pin_loads": {"P": 7000 / 3}},
    ),
    "Wolfrom's train with two counts to find": (
        planetary(
            "1 1 18, 2 P 36, 2' P 30, 3 O r90, 4 4 r84", "1 2, 2 3, 2' 4", "1 4", {"1": 1120},
            module=2, unknown=["2", "4"], load={"torque": 5.4},
        ),
        # 5.4·56 on ring 4, and 297 on ring 3.
        {"ratio": "56", "teeth": {"2": 36, "4": 84}, "holding_torque": 297}
        | {"tangential_forces": [100, 1100, 1200], "pin_loads": {"P": 0}},
    ),
    "two rings, driven by the carrier": (
        planetary(
            "1 1 r80, 2 P 30, 2' P 25, 3 O r75", "1 2, 2' 3", "H 1", {"H": -800}, planets=2,
            module=2, load={"torque": 10},
        ),
        {"ratio": "-8", "output_torque": -80, "holding_torque": 90}
        | {"tangential_forces": [500, 600], "pin_loads": {"P": 100}},
    ),
    "a differential with two motors": (
        planetary(
            "1 1 20, 2 P 30, 3 3 r80, 4 H 20, 5 5 60", "1 2, 2 3, 4 5", "1 5",
            {"1": 1000, "3": 250}, planets=4, module=2, load={"torque": 16},
        ),
        {"output_torque": 240, "other_torques": {"3": 64}, "holding_torque": -320}
        | {"tangential_forces": [200, 200, 4000]},
    ),
    "a winch with bevel and worm stages": (
        train(
            "1 1 20 m3, 2 2 40, 3 2 2 m5, 4 4 40", "1 2 bevel -1, 3 4 worm 1", "1 4", {"1": 1440},
            load={"torque": 12, "efficiency": 0.75},
        ),
        {"output_torque": 360, "holding_torque": None, "tangential_forces": [400, 4800]},
    ),
    "paired planets on one radius": (
        planetary(
            "1 1 30, 2 P 18, 3 P2 20, 4 O r106", "1 2, 2 3, 3 4", "1 H", {"1": 760}, module=2,
            unknown=["4"], load={"torque": 27},
        ),
        {"ratio": "-38/15", "teeth": {"4": 106}, "tangential_forces": [300, 300, 300]}
        | {"pin_loads": {"P": 600, "P2": 600}},
    ),
    "a bevel planetary": (
        planetary(
            "1 1 40, 2 P 20, 3 O 40", "1 2 bevel 1, 2 3 bevel -1", "1 H", {"1": 500}, planets=2,
            module=4, load={"torque": 80},
        ),
        {"holding_torque": 80, "tangential_forces": [500, 500], "pin_loads": {"P": 1000}},
    ),
    "Ferguson's paradox": (
        planetary(
            "A O 100, C C 101, D D 99, B P 20", "A B, B C, B D", "H C", {"H": 101}, planets=1
        ),
        {"speeds": {"O": "0", "C": "1", "D": "-101/99", "P": "606", "H": "101"}},
    ),
    "Ravigneaux's second gear": (
        planetary(
            "1 1 30, 2 P 22, 3 P2 20, 4 O 38, 5 5 r78", "1 2, 2 3, 3 4, 3 5", "1 5", {"1": 1768},
            module=2, load={"torque": 90},
        ),
        {"ratio": "221/145", "tangential_forces": [1000, 1000, 12000 / 29, 17000 / 29]}
        # Centre distances of 52, 58 and 42 mm. Equal forces φ apart add up to 2F·sin(φ/2).
        | {"pin_loads": {"P": 1000 * sqrt(2 - 2 * 1104 / 4368), "P2": _RAVIGNEAUX_PIN}},
    ),
    "Simpson's first gear": (
        train(
            "1 in r72, 2 P 20, 3 S 32, 4 Q 20, 5 out r72, 6 S 32", "1 2, 2 3, 6 4, 4 5", "in out",
            {"in": 2200}, carriers={"P": "out", "Q": "O"}, fixed=["O"], planets={"out": 3},
            module=2, load={"torque": 108},
        ),
        {"ratio": "22/9", "holding_torque": 156, "tangential_forces": [500, 500, 1500, 1500]},
    ),
}  # fmt: skip
CASES = {case["name"]: (case["mechanism"], case["expected"]) for case in TEXTBOOK} | PROBLEMS
MECHANISMS = {name: mechanism for name, (mechanism, _) in CASES.items()}
