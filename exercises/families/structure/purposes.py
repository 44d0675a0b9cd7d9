"""What each machine does. Link numbers would spell out the groups, so these have none."""

from exercises.language.i18n import Text

PURPOSES = {
    "engine": Text("A starter turns this engine through gears, and a cam opens its valve."),
    "pump": Text("In this pump, gears drive the plunger, and a cam works the valve."),
    "hacksaw": Text("In this hacksaw, gears draw the saw to and fro, and a cam pumps the coolant."),
    "kneader": Text(
        "In this kneader, gears sweep an arm through the dough, and a cam turns the bowl on."
    ),
    "film-claw": Text(
        "In this camera, a claw pulls the film on by one frame, and a cam works the shutter."
    ),
    "single-toggle-crusher": Text(
        "In this crusher, gears swing the jaw at the stone, and a cam works the feeder."
    ),
    "v-engine": Text("A starter turns this V engine through gears, and its pistons rise in turn."),
    "press": Text(
        "In this press, a motor straightens a knee through gears, which drives the punch down."
    ),
    "jaw-crusher": Text(
        "In this crusher, gears straighten the toggles, which swing the jaw at the stone."
    ),
    "shaking-conveyor": Text(
        "In this conveyor, the trough is shaken unevenly, so that its load slides along it."
    ),
    "beam-pump": Text(
        "In this pump, a motor rocks a beam through gears, and the beam works the plunger."
    ),
    "shaper": Text(
        "In this shaper, gears swing a lever, so that the ram cuts slowly and returns fast."
    ),
    "slotter": Text(
        "In this slotter, gears rock a lever, so that the ram cuts down slowly and rises fast."
    ),
    "planer": Text(
        "In this planer, gears swing a lever, which drives the ram and its tool to and fro."
    ),
}
