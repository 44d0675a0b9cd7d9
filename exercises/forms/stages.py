"""The form in which a mechanism is put together from a kit's stages."""

from fractions import Fraction

from exercises.forms.description import Content, MechanismForm, Rows
from exercises.forms.fields import ChoiceField, NumberField
from exercises.language.i18n import Text
from exercises.tasks.kits import Kit

MOST_STAGES = 6


def stage_form(kit: Kit) -> MechanismForm:
    """It writes a mechanism file, but opens only its own content: `stages`, and the `speed`."""

    def written(content: Content) -> Content:
        stages = [(one["stage"], one.get("numbers", [])) for one in content["stages"]]
        return kit.assembled(stages, Fraction(str(content["speed"])))

    titles = {name: stage.title for name, stage in kit.stages.items()}
    numbers = [
        NumberField(f"numbers[{index}]", meaning, whole=True, when={"stage": [name]})
        for name, stage in kit.stages.items()
        for index, meaning in enumerate(stage.numbers)
    ]
    stages = Rows(
        "stages",
        Text("Stages"),
        [ChoiceField("stage", Text("Stage"), titles, wide=True), *numbers],
        Text("Add a stage"),
        most=MOST_STAGES,
        hint=Text("From the input to the output, each with its numbers of teeth."),
    )
    first = {"stages": [{"stage": name, "numbers": n} for name, n in kit.example], "speed": 1000}
    return MechanismForm(
        [stages, NumberField("speed", Text("Input speed"), "rpm")],
        {Text("Put it together from stages"): first},
        written=written,
        places={"speeds": "speed"},
    )
