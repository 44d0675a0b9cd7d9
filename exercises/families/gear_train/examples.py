"""Ready trains for an instructor to start from."""

from typing import Any

from exercises.language.i18n import Text

LAB_TRAIN = {
    "kind": "gear-train",
    "gears": {
        "1": {"link": "1", "teeth": 20},
        "2": {"link": "H", "teeth": 40},
        "3": {"link": "3", "teeth": 49},
        "4": {"link": "4", "teeth": 49},
        "4'": {"link": "4", "teeth": 48},
        "5": {"link": "5", "teeth": 50},
        "5'": {"link": "5", "teeth": 20},
        "6": {"link": "6", "teeth": 80, "internal": True},
        "6'": {"link": "6", "teeth": 16},
        "7": {"link": "7", "teeth": 32},
    },
    "meshes": [["1", "2"], ["3", "4"], ["4'", "5"], ["5'", "6"], ["6'", "7"]],
    "carriers": {"4": "H"},
    "fixed": ["3"],
    "input": "1",
    "output": "7",
    "speeds": {"1": 1000},
}
"""The worked example of V. and M. Gorbenko's lab course (Tomsk Polytechnic University, 2009)."""


def _train(
    wheels: dict[str, tuple[str, int]], meshes: list[Any], rings: str = "", **rest: Any
) -> dict[str, Any]:
    """`wheels` are name → its link and teeth, and `rings` the names of the internal ones."""
    gears = {
        name: {"link": link, "teeth": teeth} | ({"internal": True} if name in rings.split() else {})
        for name, (link, teeth) in wheels.items()
    }
    return {"kind": "gear-train", "gears": gears, "meshes": meshes, **rest}


def _driven(link: str, speed: int, output: str, *fixed: str) -> dict[str, Any]:
    held = {"fixed": list(fixed)} if fixed else {}
    return {"input": link, "output": output, "speeds": {link: speed}} | held


def _bevel(first: str, second: str, sign: int) -> dict[str, Any]:
    return {"gears": [first, second], "type": "bevel", "sign": sign}


_PLANETARY = _train(
    {"S": ("S", 20), "P": ("P", 25), "R": ("R", 70)},
    [["S", "P"], ["P", "R"]],
    rings="R",
    carriers={"P": "C"},
    planets={"C": 3},
    **_driven("S", 1440, "C", "R"),
)
_REVERTED = _train(
    {"A": ("in", 20), "B": ("lay", 60), "C": ("lay", 24), "D": ("out", 72)},
    [["A", "B"], ["C", "D"]],
    **_driven("in", 1440, "out"),
)
for _wheel, _module in zip(_REVERTED["gears"].values(), (3, 3, 2.5, 2.5), strict=True):
    _wheel["module"] = _module

_BELT_AND_RACK = _train(
    {"3": ("2", 18), "4": ("3", 72), "5": ("3", 20)},
    [{"gears": ["1", "2"], "type": "belt"}, ["3", "4"], ["5", "6"]],
    module=2,
    **_driven("1", 960, "4"),
)
_BELT_AND_RACK["gears"] = {
    "1": {"link": "1", "diameter": 100},
    "2": {"link": "2", "diameter": 315},
    **_BELT_AND_RACK["gears"],
    "6": {"link": "4", "rack": True},
}

EXAMPLES = {
    Text("Sun, planets and a fixed ring"): _PLANETARY,
    Text("Holding torque and tooth forces"): _PLANETARY | {"module": 3, "load": {"torque": 60}},
    Text("A planet whose teeth are to be found"): _PLANETARY | {"unknown": ["P"]},
    Text("Fixed sun, arm and planet"): _train(
        {"A": ("A", 40), "B": ("B", 25)},
        [["A", "B"]],
        carriers={"B": "C"},
        **_driven("C", 120, "B", "A"),
    ),
    Text("Reverted train with two modules"): _REVERTED,
    Text("Two belts"): {
        "kind": "gear-train",
        "gears": {
            "1": {"link": "1", "diameter": 125},
            "2": {"link": "2", "diameter": 400},
            "3": {"link": "2", "diameter": 160},
            "4": {"link": "4", "diameter": 355},
        },
        "meshes": [{"gears": ["1", "2"], "type": "belt"}, {"gears": ["3", "4"], "type": "belt"}],
        **_driven("1", 1440, "4"),
    },
    Text("Belt, gears and a rack"): _BELT_AND_RACK,
    Text("Wolfrom's reducer"): _train(
        {"1": ("1", 18), "2": ("2", 36), "2'": ("2", 30), "3": ("3", 90), "4": ("4", 84)},
        [["1", "2"], ["2", "3"], ["2'", "4"]],
        rings="3 4",
        carriers={"2": "H"},
        planets={"H": 3},
        **_driven("1", 1440, "4", "3"),
    ),
    Text("Ferguson's paradox"): _train(
        {"1": ("1", 40), "2": ("2", 20), "3": ("3", 39)},
        [["1", "2"], ["2", "3"]],
        carriers={"2": "H", "3": "H"},
        **_driven("H", 60, "3", "1"),
    ),
    Text("Humpage's bevel reducer"): _train(
        {"1": ("1", 20), "2": ("2", 64), "2'": ("2", 30), "3": ("3", 80), "4": ("4", 50)},
        [_bevel("1", "2", 1), _bevel("2", "3", -1), _bevel("2'", "4", -1)],
        carriers={"2": "H"},
        **_driven("1", 1000, "4", "3"),
    ),
    Text("Ravigneaux set in second gear"): _train(
        {"1": ("1", 30), "2": ("2", 22), "3": ("3", 24), "4": ("4", 38), "5": ("5", 86)},
        [["1", "2"], ["2", "3"], ["4", "3"], ["3", "5"]],
        rings="5",
        carriers={"2": "H", "3": "H"},
        **_driven("1", 2000, "5", "4"),
    ),
    Text("A laboratory train of four stages"): LAB_TRAIN,
}
