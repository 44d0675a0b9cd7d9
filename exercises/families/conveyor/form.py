"""The form in which an instructor gives a conveyor's drive, and its ready examples."""

from functools import partial

from exercises.forms.description import Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NameField, NumberField, When
from exercises.language.i18n import Text
from exercises.mechanisms.cams.law_fields import law_fields, opened_law, written_law

_DRIVE = {
    "kind": "conveyor",
    "drum_diameter": 300,
    "teeth": {"1b": 25, "6a": 50, "6b": 30, "7": 45, "8": 20, "9": 36},
}
_EXAMPLES = {
    Text("Driven by a cam"): _DRIVE
    | {
        "cam": {
            "law": "cycloidal",
            "rise": 140,
            "dwell": 20,
            "fall": 150,
            "swing": 15,
            "middle_angle": 70,
        },
        "speed": 45,
        "cam_angle": 40,
        "centre_distance": 240,
        "roller_arm": 216,
        "rocker_arm": 220,
        "arm_angle": 136,
        "rod": 335,
        "carrier": 150,
        "roller_radius": 16,
    },
    Text("Driven by an eccentric"): _DRIVE
    | {
        "eccentric": {"eccentricity": 33, "radius": 78},
        "speed": 36,
        "cam_angle": 265,
        "centre_distance": 220,
        "roller_arm": 200,
        "rocker_arm": 172,
        "arm_angle": 140,
        "rod": 301,
        "carrier": 123,
        "roller_radius": 14,
    },
}
_CAM, _ECCENTRIC = {"driver": ["cam"]}, {"driver": ["eccentric"]}
_FOLLOWERS = {
    "rolling-roller": Text("a roller that rolls"),
    "slipping-roller": Text("a roller that may slip"),
    "rounded-tip": Text("a rounded tip"),
}


def _teeth(wheel: str, when: When) -> NumberField:
    label = Text("Wheel {name}", name=wheel)
    return NumberField(f"teeth.{wheel}", label, whole=True, usual=22, when=when)


FORM = MechanismForm(
    [
        ChoiceField(
            "driver",
            Text("Driver"),
            {"cam": Text("a cam"), "eccentric": Text("an eccentric")},
            derived=lambda file: "eccentric" if file.get("eccentric") else "cam",
        ),
        NumberField("speed", Text("Driver's speed"), "rpm"),
        NumberField("cam_angle", Text("Position asked"), "deg"),
        NumberField("drum_diameter", Text("Drum's diameter"), "mm"),
        Group(
            Text("Cam"),
            [
                *law_fields("cam.law", {}),
                ChoiceField("cam.follower", Text("Follower"), _FOLLOWERS),
                NumberField("cam.rise", Text("Rise"), "deg", usual=140),
                NumberField("cam.dwell", Text("Dwell"), "deg", optional=True),
                NumberField("cam.fall", Text("Return"), "deg", usual=150),
                NumberField("cam.swing", Text("Swing"), "deg", usual=15),
                NumberField("cam.middle_angle", Text("CD in mid-swing"), "deg", usual=70),
            ],
            when=_CAM,
        ),
        Group(
            Text("Eccentric"),
            [
                NumberField("eccentric.eccentricity", Text("Eccentricity OA"), "mm", usual=33),
                NumberField("eccentric.radius", Text("Disc's radius"), "mm", usual=78),
            ],
            when=_ECCENTRIC,
        ),
        Group(
            Text("Levers"),
            [
                NumberField("centre_distance", Text("Frame OC"), "mm"),
                NumberField("roller_arm", Text("Arm CB"), "mm"),
                NumberField("rocker_arm", Text("Arm CD"), "mm"),
                NumberField("arm_angle", Text("From CD to CB"), "deg"),
                NumberField("rod", Text("Rod DE"), "mm"),
                NumberField("carrier", Text("Carrier OE"), "mm"),
                NumberField("roller_radius", Text("Roller's radius"), "mm"),
            ],
        ),
        Group(
            Text("Teeth"),
            [
                ChoiceField("idlers", Text("Idlers"), {0: "0", 1: "1", 2: "2"}, usual=1),
                *(_teeth(wheel, {}) for wheel in ("1b", "6a", "6b", "7")),
                _teeth("8", {"idlers": [1, 2]}),
                _teeth("10", {"idlers": [2]}),
                _teeth("9", {}),
            ],
        ),
        Group(
            Text("Other numbers for the links"),
            [
                Rows(
                    "numbers",
                    Text("Renumbered links"),
                    [NameField("", Text("Number to show"))],
                    Text("Add a link"),
                    key=NameField("", Text("Usual number")),
                    optional=True,
                )
            ],
            folded=True,
        ),
    ],
    _EXAMPLES,
    opened=partial(opened_law, path="cam.law"),
    written=partial(written_law, path="cam.law"),
)
