"""The form in which an instructor gives a pair of their own."""

from exercises.forms.description import Content, Group, MechanismForm
from exercises.forms.fields import NumberField, TickField
from exercises.language.i18n import Text

_PAIR = {"kind": "gear-pair"}


def _with_both_shifts(content: Content) -> Content:
    """A shift that is left blank beside the other is zero."""
    if "shifts" not in content:
        return content
    return content | {"shifts": [shift or 0 for shift in (*content["shifts"], 0)[:2]]}


FORM = MechanismForm(
    [
        NumberField("module", Text("Module"), "mm"),
        NumberField("teeth[0]", Text("Pinion's teeth"), whole=True),
        NumberField("teeth[1]", Text("Wheel's teeth"), whole=True),
        NumberField("shifts[0]", Text("Pinion's shift"), optional=True),
        NumberField("shifts[1]", Text("Wheel's shift"), optional=True),
        NumberField("helix_angle", Text("Helix angle"), "deg", optional=True),
        TickField("internal", Text("The wheel is a ring with internal teeth")),
        NumberField(
            "centre_distance",
            Text("Centre distance"),
            "mm",
            optional=True,
            hint=Text("At level 3, the one to design for. Otherwise, blank means no backlash."),
        ),
        NumberField("speed", Text("Pinion's speed"), "rpm", optional=True),
        Group(
            Text("The rack and the limits"),
            [
                NumberField("pressure_angle", Text("Pressure angle"), "deg", optional=True),
                NumberField("face_width", Text("Face width"), "mm", optional=True),
                NumberField("min_contact_ratio", Text("Least contact ratio"), optional=True),
                NumberField(
                    "min_tip_thickness", Text("Least tip thickness, in modules"), optional=True
                ),
            ],
            folded=True,
        ),
    ],
    {
        Text("An unshifted spur pair"): _PAIR | {"module": 4, "teeth": [19, 46], "speed": 960},
        Text("A small pinion, shifted against undercut"): _PAIR
        | {"module": 5, "teeth": [12, 28], "shifts": [0.5, 0.3]},
        Text("A shifted helical pair"): _PAIR
        | {"module": 3, "teeth": [13, 41], "shifts": [0.4, 0.25], "helix_angle": 15},
        Text("A pinion in a ring"): _PAIR
        | {"module": 3, "teeth": [18, 60], "shifts": [0.3, 0.7], "internal": True},
    },
    written=_with_both_shifts,
)
