"""The power-flow exercise's fixed words: sections, mistakes and faults."""

from exercises.families.power_flow.notation import first_wheel
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import primed
from exercises.mechanisms.gears.real_units import LOAD_FAULTS, LOAD_MISTAKES
from solver.power.train import CompoundTrain

SECTIONS = {
    "differentials": Text("Differentials"),
    "torques": Text("Torques without losses"),
    "motion": Text("Motion"),
    "power": Text("Power flow"),
    "losses": Text("Losses and efficiency"),
    "reverse": Text("Reverse drive"),
}

MISTAKES = {
    **LOAD_MISTAKES,
    "basic-ratio-sign": Text(
        "Check the sign of the basic ratio. With the carrier held, each external mesh reverses "
        "the direction, and an internal mesh keeps it."
    ),
    "inverted-basic-ratio": Text(
        "The basic ratio seems to be upside down. It is the speed of a over the speed of b, and "
        "so the driven wheels' teeth over the drivers', going from a to b."
    ),
    "carrier-as-summing-shaft": Text(
        "You seem to have taken the carrier as the summing shaft. That holds only for a negative "
        "basic ratio. With a positive one, the torques on the central wheels oppose each other."
    ),
    "torque-sign": Text(
        "Check this torque's sign. The summing shaft's torque opposes the other two, and those "
        "two act the same way."
    ),
    "coupling-sign": Text(
        "You seem to have carried a torque along an inner shaft unchanged. Nothing acts on that "
        "shaft from outside, so the torques on its ends are opposite."
    ),
    "ratio-sign": Text(
        "A minus seems to be missing. Power enters at the input and leaves at the output, so the "
        "ratio is minus the ratio of their torques."
    ),
    "inverted-torque-ratio": Text(
        "The ratio seems to be upside down. The slower shaft has the larger torque, so the "
        "output's torque goes on top."
    ),
    "carrier-taken-as-held": Text(
        "This would be the speed with the carrier held. Here it turns, so the basic ratio "
        "relates speeds that are counted from the carrier's."
    ),
    "largest-flow-on-loop": Text(
        "This is the largest flow on the loop, which also carries power that is passing through. "
        "Only the smallest flow goes all the way round."
    ),
    "wrong-loop": Text(
        "You seem to have added the loops' circulating powers, or taken a weaker loop's. Only the "
        "largest of them is asked for."
    ),
    "absolute-for-relative-power": Text(
        "This is the wheel's absolute power. For relative power, count its speed from the "
        "carrier's."
    ),
    "wrong-exponent": Text(
        "The exponent of the basic efficiency seems to have the wrong sign. It follows the "
        "relative power, which can run against the absolute: multiply where wheel a drives as "
        "seen from the carrier, and divide where it is driven."
    ),
    "efficiencies-multiplied": Text(
        "You seem to have applied each basic efficiency to the whole power, as in a row of "
        "fixed-axis stages. Only the relative power passes through the meshes, so find the "
        "torques with losses."
    ),
    "exponents-kept-in-reverse": Text(
        "You seem to have kept the forward drive's exponent. In reverse every flow of power turns "
        "round, the relative ones too."
    ),
}

FAULTS = {
    **LOAD_FAULTS,
    "unknown-shaft": Text("There is no shaft “{shaft}”. The shafts are {known}."),
    "input-is-output": Text("The input and the output must be different shafts."),
    "zero-ratio": Text("A ratio cannot be zero."),
    "bad-efficiency": Text("An efficiency is more than 0 and at most 1, such as 0.97."),
    "impossible-wheels": Text(
        "These wheels cannot mesh. A ring needs more teeth than its planet. Two suns (AA) and two "
        "rings (JJ) need four counts."
    ),
    "ratio-against-teeth": Text("The tooth counts give {ratio}. Correct this, or leave it out."),
    "input-fixed": Text("The train is locked: its input shaft “{shaft}” is fixed."),
    "locked": Text(
        "The train is locked: its couplings and fixed shafts leave the input “{shaft}” no way "
        "to turn."
    ),
    "over-driven": Text(
        "The train is over-driven: the other speeds already make shaft “{shaft}” turn at "
        "{speed} rpm."
    ),
    "under-driven": Text(
        "The train is under-driven: it has {mobility} degrees of freedom, and the speeds of "
        "shafts {shafts} are not determined. Give more speeds, or fix a shaft."
    ),
    "still-output": Text("The output shaft “{shaft}” stands still."),
    "needless-ratio": Text("No gear train is needed for a ratio of 1, and none gives 0."),
    "positive-basic-ratio": Text(
        "The catalogue is of trains with a sun and a ring, whose basic ratios are negative."
    ),
    "open-torques": Text(
        "The torques cannot be found: either some differentials repeat others and share their "
        "load, or the input passes no power."
    ),
    "too-many-for-a-task": Text("A task's train may have at most {limit} differentials."),
    "idle-in-a-task": Text(
        "A task cannot have a differential that idles, turns as a block or has a basic ratio of 1."
    ),
    "locks-in-a-task": Text("The train locks when its input drives, so a task cannot use it."),
    "losses-reverse-a-torque": Text(
        "In this train the losses reverse a torque, which a task's method does not cover."
    ),
    "simultaneous-torques": Text(
        "This train's torques cannot be found one from another, so a task cannot use it."
    ),
}


def cutting_rings(train: CompoundTrain) -> list[Text]:
    """A warning for each ring whose tips cut into its planet wheel."""
    return [
        Text(
            "The tips of ring {ring} would cut into planet wheel {planet}.",
            ring=primed(ring),
            planet=primed(planet),
        )
        for index, differential in enumerate(train.differentials)
        if differential.wheels
        for ring, planet in differential.wheels.cutting_rings(first_wheel(index))
    ]
