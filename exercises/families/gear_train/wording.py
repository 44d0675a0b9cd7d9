"""The gear lab's fixed words: kinds of stage, mistakes, faults and warnings."""

from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import primed
from exercises.mechanisms.gears.real_units import LOAD_FAULTS, LOAD_MISTAKES, LOADS
from solver.gears.buildability import FEWEST_TEETH, LARGEST_PAIR_RATIO, RING_MARGIN, Condition
from solver.gears.stages import Kind

SECTIONS = {
    "mobility": Text("Mobility"),
    "teeth": Text("Missing tooth counts"),
    "stages": Text("Stages"),
    "ratio": Text("Overall ratio"),
    "speeds": Text("Speeds"),
    "experiment": Text("The experiment"),
}
LOAD_SECTIONS = {"loads": LOADS, "forces": Text("Forces on teeth and pins")}

KINDS = {
    Kind.EXTERNAL_PAIR: Text("External pair"),
    Kind.INTERNAL_PAIR: Text("Internal pair"),
    Kind.IDLER_ROW: Text("Row with idlers"),
    Kind.BEVEL: Text("Bevel pair"),
    Kind.WORM: Text("Worm pair"),
    Kind.AJ_SINGLE: Text("Planetary AJ, single planet"),
    Kind.AJ_DOUBLE: Text("Planetary AJ, double planet"),
    Kind.AA: Text("Planetary AA"),
    Kind.JJ: Text("Planetary JJ"),
    Kind.DIFFERENTIAL: Text("Differential with two inputs"),
    Kind.CLOSED_DIFFERENTIAL: Text("Closed differential"),
    Kind.CROSSED_HELICAL: Text("Crossed helical pair"),
    Kind.BELT: Text("Open belt"),
    Kind.CROSSED_BELT: Text("Crossed belt"),
    Kind.CHAIN: Text("Chain drive"),
    Kind.PAIRED_PLANETS: Text("Planetary with paired planets"),
    Kind.BEVEL_PLANETARY: Text("Planetary with bevel wheels"),
    Kind.BIPLANETARY: Text("Biplanetary"),
    Kind.WOLFROM: Text("Wolfrom train (3K)"),
    Kind.SUN_AND_PLANET: Text("Sun, arm and planet"),
    Kind.RING_AND_PLANET: Text("Ring, arm and planet"),
    Kind.FERGUSON: Text("Ferguson's paradox"),
    Kind.HUMPAGE: Text("Humpage's train"),
    Kind.RAVIGNEAUX: Text("Ravigneaux train"),
    Kind.COMPOUND: Text("Other compound train"),
}

MISTAKES = {
    "internal-mesh-sign": Text(
        "You seem to have reversed the direction at an internal mesh. A pinion inside a ring "
        "turns the same way as the ring, so that mesh's ratio is positive."
    ),
    "external-mesh-sign": Text(
        "You seem to have kept the direction at an external mesh. Two wheels that touch from "
        "outside turn opposite ways, so that mesh's ratio is negative."
    ),
    "crossed-mesh-sign": Text(
        "The direction seems to be wrong where the axes cross. Turn the driver the positive way, "
        "find how that moves the driven wheel's teeth at the contact, and compare that with the "
        "driven wheel's own positive direction."
    ),
    "inverted-ratio": Text(
        "A ratio seems to be upside down. It is the driver's speed over the driven wheel's, "
        "and so the driven wheel's teeth over the driver's."
    ),
    "carrier-ignored": Text(
        "This is the ratio with the carrier held still. Here the carrier turns, so take that "
        "ratio on through Willis's formula: with a fixed wheel, subtract it from one."
    ),
    "idler-counted": Text(
        "An idler's teeth have got into the size of the ratio. An idler is driven in one mesh "
        "and drives in the next, so its teeth cancel."
    ),
    "relative-planet-speed": Text(
        "This is the planet's speed relative to its carrier. Add the carrier's own speed to get "
        "the speed relative to the frame."
    ),
    "fixed-link-counted": Text(
        "You seem to have counted a fixed wheel. It is part of the frame: it is not a moving "
        "link and has no bearing."
    ),
    "all-planets-counted": Text(
        "You seem to have counted every planet. The others only repeat the first, so count one "
        "planet, with its bearing and its meshes."
    ),
    "block-counted-twice": Text(
        "You seem to have counted one shaft more than once. Wheels and carriers that are fixed "
        "to one shaft are a single link, with a single bearing."
    ),
    "belt-sign": Text(
        "Check the direction. An open belt or a chain turns both wheels the same way, and a "
        "crossed belt turns them opposite ways."
    ),
    "belt-slip": Text(
        "The belt's slip seems to be left out, or put on the wrong side. Slip makes the driven "
        "pulley slower, and so the ratio larger."
    ),
    "rack-speed-per-minute": Text(
        "This is how far the rack moves in a minute. The pinion's speed is in turns a minute, and "
        "the rack's is asked for in millimetres a second."
    ),
    "planet-counted-once": Text(
        "A planet seems to be counted only once. From the centre to the ring lie the sun's radius "
        "and the planet's whole diameter, which is two of its radii."
    ),
    "ring-radii-added": Text(
        "You seem to have added the radii in an internal mesh. The pinion lies inside the ring, "
        "so their centre distance is the difference."
    ),
    "modules-ignored": Text(
        "You seem to have made the sums of teeth equal. The modules differ here, and it is the "
        "centre distances in millimetres that must be equal."
    ),
    "diameter-for-radius": Text(
        "You seem to have used a diameter for a radius. Teeth meet at the pitch radius, which is "
        "half of the module times the teeth."
    ),
    "planets-not-sharing": Text(
        "This is the force of all the planets together. They share the load equally, and the "
        "force on one is asked for."
    ),
    "pin-forces": Text(
        "The pin carries both of the planet's tooth forces, each with its direction. Draw them so "
        "that their moments about the pin cancel."
    ),
    **LOAD_MISTAKES,
}

FAULTS = {
    "unknown-gear": Text("There is no gear “{gear}”. The gears are {known}."),
    "unknown-link": Text("There is no link “{link}”. The links are {known}."),
    "not-a-carrier": Text("Link “{link}” carries no planet."),
    "carries-itself": Text("Link “{link}” would have to carry itself."),
    "mesh-on-one-link": Text("Gears {gears} are on one link, and cannot mesh."),
    "two-rings": Text("Gears {gears} are both internal, and cannot mesh."),
    "mesh-twice": Text("The mesh of gears {gears} is listed twice."),
    "needless-sign": Text("On parallel axes the sign follows from the wheels: remove “sign”."),
    "no-common-carrier": Text(
        "No link holds the axes of both gears {gears}, so they cannot stay in mesh. "
        "Check “carriers”."
    ),
    "axes-are-parallel": Text(
        "Other meshes make the axes of gears {gears} parallel, so this mesh cannot cross them."
    ),
    "crossed-carrier": Text(
        "Link “{link}” is a planet on a crossed axis and also a carrier, which is not supported."
    ),
    "input-fixed": Text("The train is locked: its input “{link}” is fixed."),
    "locked": Text(
        "The train is locked: its meshes and fixed links leave the input “{link}” no way to turn."
    ),
    "over-driven": Text(
        "The train is over-driven: the meshes and the other speeds already make link “{link}” "
        "turn at {speed} rpm."
    ),
    "under-driven": Text(
        "The train is under-driven: it has {mobility} degrees of freedom, and the speeds of links "
        "{links} are not determined. Give {missing} more speed(s), or fix a link."
    ),
    "only-belts-slip": Text("Only a belt can slip."),
    "slip-in-a-loop": Text(
        "This belt is in a closed loop or on a carrier, where the load decides which pulley "
        "drives. Leave out its slip."
    ),
    "pulley-in-mesh": Text(
        "Wheels {gears}: a pulley has no teeth to mesh. Make this a belt, or give teeth."
    ),
    "teeth-with-diameter": Text("Wheels {gears}: give both their teeth, or both their diameters."),
    "pulley-with-teeth": Text("A wheel with a diameter is a pulley: it has no teeth or module."),
    "internal-pulley": Text("Wheels {gears}: a belt or a chain cannot run on an internal gear."),
    "modules-differ": Text("Gears {gears} cannot mesh, because their modules differ: {modules}."),
    "rack-not-last": Text(
        "Rack “{gear}” must be the train's one last member: alone on a free link, and driven by "
        "one pinion."
    ),
    "rack-needs-pinion": Text("Rack “{gear}” needs an external spur pinion on a fixed axis."),
    "rack-needs-module": Text(
        "The rack's speed depends on the module of pinion “{gear}”. Give it."
    ),
    "teeth-not-determined": Text(
        "The centre distances do not give the teeth of {gears}. Each unknown gear needs two meshes "
        "between the same axes, with their other counts known."
    ),
    "teeth-not-whole": Text(
        "The centre distances would give gear “{gear}” {teeth} teeth. Check the other counts and "
        "the modules."
    ),
    "teeth-disagree": Text(
        "The centre distances give gear “{gear}” {found} teeth, but it has {given}. Check the "
        "counts and the modules."
    ),
    **LOAD_FAULTS,
    "load-not-balanced": Text(
        "The output and the shafts with given speeds cannot hold this load in one definite way. "
        "Give the speeds of the driven shafts, and make another shaft the output."
    ),
    "efficiency-of-two-inputs": Text(
        "With several inputs, one efficiency does not settle the torques. Leave it out."
    ),
    "still-output": Text("The output “{link}” stands still."),
    "formula-too-long": Text("A stage of this train is too large for a formula in tooth counts."),
}

_BROKEN = {
    "fewest-teeth": Text("Wheel {gears} has fewer than {fewest} teeth."),
    "pair-ratio": Text("The ratio of wheels {gears} is over {largest}."),
    "ring-margin": Text("Wheels {gears}: the ring should exceed its pinion by {margin} teeth."),
    "ring-tips": Text("Wheels {gears}: the ring's tips would cut into its pinion."),
    "coaxial": Text("Wheels {gears} are not coaxial with equal modules and no profile shift."),
    "neighbours": Text("Wheels {gears}: neighbouring planets would touch."),
    "assembly": Text("Wheels {gears}: the planets cannot be assembled at equal angles."),
}


def warning(condition: Condition) -> Text:
    return _BROKEN[condition.code].filled(
        gears=[primed(gear) for gear in condition.gears],
        fewest=FEWEST_TEETH,
        largest=LARGEST_PAIR_RATIO,
        margin=RING_MARGIN,
    )
