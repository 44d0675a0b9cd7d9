"""The form in which an instructor says what a planetary must do, and its ready examples."""

from exercises.families.planetary_design.wording import SCHEME_NAMES
from exercises.forms.description import Content, Group, MechanismForm
from exercises.forms.fields import ChoiceField, NumberField
from exercises.language.i18n import Text
from solver.design.brief import CARRIER

_BRIEF = {"kind": "planetary-design", "planets": 3}
_EXAMPLES = {
    Text("A simple reducer"): _BRIEF | {"scheme": "AJ", "ratio": 5.5},
    Text("A reducer with double planets"): _BRIEF | {"scheme": "AJ-double", "ratio": 13.5},
    Text("Two rings, driven by the carrier"): _BRIEF
    | {"scheme": "JJ", "ratio": -22, "input": CARRIER, "output": "1"},
}
_DRIVES = {
    "1>H": Text("from wheel 1 to the carrier"),
    "3>H": Text("from wheel 3 to the carrier"),
    "H>1": Text("from the carrier to wheel 1"),
    "H>3": Text("from the carrier to wheel 3"),
}


def _opened(file: Content) -> Content:
    content = dict(file)
    drive = f"{content.pop('input', 1)}>{content.pop('output', CARRIER)}"
    return content | {"drive": drive}


def _written(content: Content) -> Content:
    file = dict(content)
    driving, _, driven = file.pop("drive").partition(">")
    return file | {"input": driving, "output": driven}


FORM = MechanismForm(
    [
        ChoiceField("scheme", Text("Scheme"), SCHEME_NAMES, wide=True),
        ChoiceField("drive", Text("Drive"), _DRIVES, wide=True),
        NumberField("ratio", Text("Ratio")),
        NumberField("planets", Text("Number of planets"), whole=True),
        Group(
            Text("Limits"),
            [
                NumberField(
                    "tolerance",
                    Text("Ratio's tolerance"),
                    optional=True,
                    hint=Text("A share. Usually 1 %."),
                ),
                NumberField("fewest_teeth", Text("Fewest teeth"), whole=True, optional=True),
                NumberField(
                    "largest_size", Text("Greatest diameter, in modules"), whole=True, optional=True
                ),
            ],
            folded=True,
        ),
    ],
    _EXAMPLES,
    opened=_opened,
    written=_written,
    places={"input": "drive"},
)
