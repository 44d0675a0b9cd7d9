"""Mechanisms and typed answers with their known results. Each mechanism names its source."""

import json
from pathlib import Path


def load(name):
    return json.loads(Path(__file__).with_name(f"{name}.json").read_text(encoding="utf-8"))


GEAR_TRAINS = load("gear_trains")
CLASSIC_TRAINS = load("classic_trains")
LAB = GEAR_TRAINS[0]["mechanism"]

# The lab's example, as its authors work it.
LAB_ANSWERS = {
    "moving_links": "6",
    "lower_pairs": "6",
    "higher_pairs": "5",
    "mobility": "1",
    "stage.1.kind": "external-pair",
    "stage.1.ratio": "-2",
    "stage.2.kind": "planetary-aa",
    "stage.2.ratio": "25",
    "stage.3.kind": "internal-pair",
    "stage.3.ratio": "4",
    "stage.4.kind": "external-pair",
    "stage.4.ratio": "-2",
    "ratio.formula": "(z2/z1) * 1/(1 - z3 z4'/(z4 z5)) * (z6/z5') * (z7/z6')",
    "ratio": "400",
    "speed.H": "-500",
    "speed.5": "-20",
    "speed.4": "-1000",
    "speed.6": "-5",
    "speed.7": "2.5",
    "turns": "100",
}
