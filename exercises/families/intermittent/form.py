"""The form in which an instructor gives an intermittent drive, and its ready examples."""

from functools import partial

from exercises.forms.description import Group, MechanismForm
from exercises.forms.fields import ChoiceField, NumberField
from exercises.language.i18n import Text
from exercises.mechanisms.cams.law_fields import law_fields, opened_law, written_law

_CYCLE = {"kind": "intermittent", "turn": "half", "engagement": 0.2, "moving_share": 0.56}
_LOAD = {"speed": 60, "inertia": 0.2}
_PARTS = {"law": "cycloidal", "pressure_angles": [-45, 45], "teeth": [55, 44], "module": 3}
_EXAMPLES = {
    Text("Half turns, with the cams between the shafts"): _CYCLE
    | _LOAD
    | _PARTS
    | {"cams": "between", "cam_radius": 125, "roller_radius": 12},
    Text("Half turns, with the cams outside"): _CYCLE
    | _LOAD
    | _PARTS
    | {"cams": "outside", "allowed_pressure_angle": 60},
    Text("Full turns: the cycle and its loads"): _CYCLE
    | _LOAD
    | {"turn": "full", "engagement": 0.3, "moving_share": 0.6, "law": "polynomial-345"},
}
_BY_PEAKS, _BETWEEN = {"given_by": ["peaks"]}, {"cams": ["between"]}

FORM = MechanismForm(
    [
        ChoiceField(
            "turn",
            Text("The output makes"),
            {"half": Text("half a turn"), "full": Text("a full turn")},
        ),
        NumberField("engagement", Text("Run-up angle, in half turns")),
        NumberField("moving_share", Text("Share of the cycle in motion")),
        ChoiceField(
            "given_by",
            Text("The run-up is given by"),
            {"law": Text("its law"), "peaks": Text("its peaks")},
            derived=lambda file: "peaks" if file.get("peaks") else "law",
        ),
        *law_fields("law", {"given_by": ["law"]}),
        NumberField("peaks[0]", Text("Peak B"), usual=2, when=_BY_PEAKS),
        NumberField("peaks[1]", Text("Peak C"), usual=6.28, when=_BY_PEAKS),
        NumberField("peaks[2]", Text("Peak D"), usual=8.16, when=_BY_PEAKS),
        Group(
            Text("Load"),
            [
                NumberField("speed", Text("Driver's speed"), "rpm", optional=True),
                NumberField("inertia", Text("Moment of inertia"), "kg·m²", optional=True),
                NumberField("static_torque", Text("Static torque"), "N·m", optional=True),
                NumberField("efficiency", Text("Efficiency"), optional=True),
            ],
        ),
        Group(
            Text("Wheels and cams"),
            [
                NumberField("teeth[0]", Text("Driver's teeth"), whole=True, optional=True),
                NumberField("teeth[1]", Text("Driven wheel's teeth"), whole=True, optional=True),
                NumberField("module", Text("Module"), "mm", optional=True),
                NumberField(
                    "pressure_angles[0]", Text("First pressure angle"), "deg", optional=True
                ),
                NumberField(
                    "pressure_angles[1]", Text("Last pressure angle"), "deg", optional=True
                ),
                ChoiceField(
                    "cams",
                    Text("The cams stand"),
                    {"between": Text("between the shafts"), "outside": Text("outside")},
                    optional=True,
                ),
                NumberField("cam_radius", Text("Cam's radius"), "mm", when=_BETWEEN),
                NumberField("roller_radius", Text("Roller's radius"), "mm", when=_BETWEEN),
                NumberField(
                    "allowed_pressure_angle",
                    Text("Allowed pressure angle"),
                    "deg",
                    usual=60,
                    when={"cams": ["outside"]},
                ),
            ],
            folded=True,
        ),
    ],
    _EXAMPLES,
    opened=partial(opened_law, path="law"),
    written=partial(written_law, path="law"),
)
