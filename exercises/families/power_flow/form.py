"""The form in which an instructor couples differentials, and its ready examples."""

from typing import Any

from exercises.forms.description import Group, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NameField, NamesField, NumberField, NumbersField
from exercises.language.i18n import Text
from solver.power.file import MAX_DIFFERENTIALS


def _differential(shafts: str, make: str, *teeth: int) -> dict[str, Any]:
    """`shafts` are those of wheel a, wheel b and the carrier."""
    ends = dict(zip(("a", "b", "carrier"), shafts, strict=True))
    return ends | {"basic_efficiency": 0.97, "wheels": {"make": make, "teeth": list(teeth)}}


def _train(*differentials: dict[str, Any]) -> dict[str, Any]:
    drive = {"fixed": ["C"], "input": "A", "output": "B", "speeds": {"A": 1440}}
    return {"kind": "compound-planetary", "differentials": list(differentials), **drive}


_EXAMPLES = {
    Text("Two planetaries in series"): _train(
        _differential("ACD", "AJ", 20, 25, 70), _differential("DCB", "AJ", 24, 21, 66)
    ),
    Text("A closed train that splits the power"): _train(
        _differential("ADB", "AJ", 20, 25, 70), _differential("DBC", "AJ", 30, 21, 72)
    ),
    Text("A closed train with circulating power"): _train(
        _differential("ABD", "AJ", 24, 24, 72), _differential("ACD", "AJ", 20, 25, 70)
    ),
}
_MAKES = {
    None: Text("not given"),
    "AJ": Text("sun a, ring b"),
    "AA": Text("two suns"),
    "JJ": Text("two rings"),
}

FORM = MechanismForm(
    [
        Rows(
            "differentials",
            Text("Differentials"),
            [
                NameField("a", Text("Shaft of a")),
                NameField("b", Text("Shaft of b")),
                NameField("carrier", Text("Carrier's shaft")),
                NumberField("basic_efficiency", Text("Basic efficiency"), usual=0.97),
                ChoiceField("wheels.make", Text("Wheels"), _MAKES, optional=True, wide=True),
                NumberField("basic_ratio", Text("Basic ratio"), when={"wheels.make": [None]}),
                NumbersField(
                    "wheels.teeth",
                    Text("Teeth of a, the planet's wheels and b"),
                    whole=True,
                    wide=True,
                    when={"wheels.make": ["AJ", "AA", "JJ"]},
                ),
            ],
            Text("Add a differential"),
            most=MAX_DIFFERENTIALS,
            hint=Text("Ends that have the same shaft are coupled."),
        ),
        NameField("input", Text("Input shaft")),
        NameField("output", Text("Output shaft")),
        NamesField("fixed", Text("Fixed shafts"), optional=True),
        Rows(
            "speeds",
            Text("Given speeds"),
            [NumberField("", Text("Speed"), "rpm")],
            Text("Add a speed"),
            key=NameField("", Text("Shaft")),
            optional=True,
        ),
        Group(
            Text("Load on the input"),
            [
                NumberField("load.torque", Text("Torque"), "N·m", optional=True),
                NumberField("load.power", Text("Or power"), "W", optional=True),
            ],
            folded=True,
        ),
    ],
    _EXAMPLES,
)
