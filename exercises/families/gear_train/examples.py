"""The worked example of V. and M. Gorbenko's lab course (Tomsk Polytechnic University, 2009)."""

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
