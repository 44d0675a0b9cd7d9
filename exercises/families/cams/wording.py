"""The cam exercises' fixed words: names, mistakes and faults."""

from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import LAW_FAULTS, LAW_MISTAKES

SECTIONS = {
    "laws": Text("Motion laws"),
    "size": Text("Size of the cam"),
    "positions": Text("At the given positions"),
    "roller": Text("Curvature and roller"),
}

MOVES = {1: Text("rise"), 0: Text("dwell"), -1: Text("return")}


RESULTS = {
    "stroke": Text("Smallest stroke of the cam"),
    "length": Text("Length of the pitch curve along the travel"),
    "mean_diameter": Text("Mean diameter of the barrel"),
    "start_angle": Text("Start angle of the rocker"),
    "prime_radius": Text("Smallest prime radius"),
    "base_radius": Text("Base radius"),
    "centre_distance": Text("Centre distance"),
    "face_width": Text("Least width of the face"),
    "min_convex_radius": Text("Least radius of curvature of the pitch curve where it is convex"),
    "largest_roller": Text("Largest safe radius of the roller"),
    "peak_velocity": Text("Peak velocity of the follower"),
    "peak_acceleration": Text("Peak acceleration of the follower"),
}


MISTAKES = LAW_MISTAKES | {
    "return-as-rise": Text(
        "This position is on a return, which you seem to have worked as a rise. The follower "
        "comes down from the top, and its velocity is negative."
    ),
    "mean-for-peak": Text(
        "You seem to have sized the cam by its mean slope. The pressure angle is greatest where "
        "the follower is fastest, so the law's peak B belongs in the formula."
    ),
    "sized-at-mid-move": Text(
        "You seem to have sized the cam at the middle of a rise or return. The follower is "
        "fastest there, but the pressure angle also depends on where the follower stands, and "
        "peaks elsewhere. Search the whole move."
    ),
    "share-ignored": Text(
        "This is the travel that one move needs. That move takes only its share of the stroke."
    ),
    "radius-for-diameter": Text(
        "This is the barrel's radius. The stroke is an arc of the mean circle, and the diameter "
        "is asked for."
    ),
    "stroke-for-length": Text(
        "This is the stroke. As the rocker swings, its roller also moves along the travel, so "
        "the pitch curve has another length."
    ),
    "rocker-as-slider": Text(
        "You seem to have treated the rocker as a slider. Its roller does not move square to "
        "the cam's travel, so the rocker's angle θ enters the pressure angle."
    ),
    "swing-not-allowed-for": Text(
        "You seem to have started the rocker at its limit. It must still be within the limit "
        "when it rests at the end of its swing."
    ),
    "offset-sign": Text(
        "You seem to have taken the offset with the wrong sign. A positive offset eases the "
        "rise and steepens the return."
    ),
    "base-for-prime": Text(
        "The base and prime radii seem to be mixed up. The prime circle passes through the "
        "roller's centre, and the base circle is smaller by the roller's radius."
    ),
    "return-ignored": Text(
        "This size suits the rise alone. The limit on the pressure angle holds on the return too."
    ),
    "rocker-sense": Text(
        "You seem to have taken the wrong sign in 1 ± ψ′. It is plus where the rocker rises "
        "turning against the cam, and minus where it turns with it."
    ),
    "one-roller-rule": Text(
        "You seem to have used only one of the two limits on the roller. The smaller one decides."
    ),
    "half-face": Text(
        "This covers one side of the face only. The contact moves to one side on the rise, and "
        "to the other on the return."
    ),
}


FAULTS = LAW_FAULTS | {
    "flat-needs-disc": Text("Only a disc cam can have a flat-faced follower."),
    "key-of-another-cam": Text("This cam and follower have no such given. They take: {known}."),
    "spans-miss-a-turn": Text("On a disc cam the spans must add up to 360°, not to {total}°."),
    "dwell-has-no-law": Text("A dwell has no law."),
    "moves-must-alternate": Text(
        "Each rise or return covers the whole lift or swing, so rises and returns must alternate."
    ),
    "move-too-short": Text("A move must take at least a thousandth of the whole motion."),
    "only-dwells": Text("The follower never moves: add a rise."),
    "does-not-return": Text(
        "On a disc cam the follower must end where it began: each rise needs a return."
    ),
    "position-outside": Text("A position must lie between 0 and {most}."),
    "swing-too-wide": Text(
        "No cam can do this: a swing of {swing}° must be clearly less than twice the allowed "
        "pressure angle of {limit}°."
    ),
    "start-angle-outside": Text(
        "No stroke keeps the pressure angle within its limit from this start angle. It must lie "
        "between {least}° and {most}°."
    ),
    "curvature-sets-no-size": Text(
        "With this motion the radius of curvature exceeds {least} mm for any base radius, so "
        "there is no smallest cam. Ask for a larger radius of curvature."
    ),
}
