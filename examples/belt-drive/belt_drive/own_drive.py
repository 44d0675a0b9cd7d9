"""An instructor's own drive: the form for it, and the check of what they give."""

from typing import Any

from exercises.authoring import InputError, MechanismForm, NumberField, Text, fault_at

FIELDS = (
    NumberField("d1", Text("Small pulley"), "mm"),
    NumberField("d2", Text("Large pulley"), "mm"),
    NumberField("a", Text("Between the shafts"), "mm"),
    NumberField("n1", Text("Speed of pulley 1"), "rpm"),
    NumberField("P", Text("Power"), "kW"),
    NumberField("F0", Text("Tension at rest"), "N"),
)
FORM = MechanismForm(
    FIELDS, {Text("A fan's drive"): {"d1": 125, "d2": 250, "a": 500, "n1": 1440, "P": 3, "F0": 600}}
)


def checked(mechanism: Any) -> dict[str, float]:
    if not isinstance(mechanism, dict):
        raise InputError(Text("This is no belt drive."))
    drive = {field.path: mechanism.get(field.path, 0) for field in FIELDS}
    for key, value in drive.items():
        if type(value) not in (int, float) or not 0.01 <= value <= 100_000:
            raise fault_at(key, Text("Give a decimal number from 0.01 to 100 000."))
    if drive["d2"] <= drive["d1"]:
        raise fault_at("d2", Text("Pulley 2 must be the larger one."))
    if drive["a"] <= (drive["d1"] + drive["d2"]) / 2:
        raise fault_at("a", Text("The pulleys would touch."))
    return drive
