"""The cam exercises' fixed words: names, mistakes and faults."""

from exercises.language.i18n import Text
from exercises.mechanisms.cams.wording import LAW_FAULTS, LAW_MISTAKES

SECTIONS = {
    "laws": Text("Motion laws"),
    "size": Text("Size of the cam"),
    "positions": Text("At the given positions"),
    "roller": Text("Curvature and roller"),
    "turn": Text("Over the whole turn"),
    "profile": Text("The profile by inversion"),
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
    "min_curvature_radius": Text("Least radius of curvature of the profile"),
    "peak_pressure_angle": Text("Largest pressure angle"),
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
    "mean-velocity": Text(
        "This is the mean velocity of the move. The follower does not move evenly, so its peak "
        "is higher, by the law's B."
    ),
    "impact-overlooked": Text(
        "This holds between the ends of the move. Compare the velocity just before and just after "
        "each end, and ask how long that change takes."
    ),
    "impact-imagined": Text(
        "The acceleration is infinite only where the velocity itself jumps. A jump in the "
        "acceleration is a soft impact, and its peak is finite."
    ),
    "angle-at-mid-move": Text(
        "This is the pressure angle at the middle of a move. It also depends on where the "
        "follower stands, and peaks elsewhere. Search the whole move."
    ),
    "angle-of-rise-only": Text(
        "This is the largest pressure angle in a rise. Search the return too."
    ),
    "inversion-sense": Text(
        "You seem to have carried the follower round in the cam's own sense. When the cam is held "
        "still, the follower goes round it the opposite way."
    ),
    "centre-for-contact": Text(
        "This is the roller's centre, on the pitch curve. The contact lies one roller radius "
        "from it, along the normal."
    ),
    "half-face": Text(
        "This covers one side of the face only. The contact moves to one side on the rise, and "
        "to the other on the return."
    ),
}


_OWN_LAW_FAULTS = {
    "not-a-law": Text("A law is a name, or a formula in k under the key “a”."),
    "law-too-long": Text("A law may have at most {limit} characters."),
    "law-too-many-terms": Text("The law is too large: k may stand in it at most {limit} times."),
    "law-power-too-high": Text("The law is too large: its powers may reach {limit} at most."),
    "law-too-deep": Text("The law is too large: brackets may be at most {limit} deep."),
    "law-functions-too-deep": Text("The law is too large: functions may be at most {limit} deep."),
    "law-number-too-long": Text("A number in a law may have at most {limit} digits."),
    "law-too-intricate": Text("The law is too large: its derivatives would not fit on a sheet."),
    "law-unknown-name": Text("A law cannot use “{name}”. It can use: {known}."),
    "law-stops-short": Text("The law stops short: a number, k or a closing bracket is missing."),
    "law-out-of-place": Text("The law cannot be read: “{typed}” is out of place."),
    "law-unclear-fraction": Text(
        "It is not clear whether “{typed}” is above or below the fraction line. "
        "Put the whole denominator in brackets, or add a multiplication sign."
    ),
    "law-bad-exponent": Text("An exponent must be a plain number, with no k and no further power."),
    "law-needs-brackets": Text("Put what follows “{typed}” in brackets."),
    "law-misses-ends": Text(
        "A law must run from a(0) = 0 to a(1) = 1. This one runs from {start} to {end}."
    ),
    "law-not-finite": Text(
        "Near k = {k}, the law, its velocity or its acceleration has no finite real value."
    ),
    "law-turns-back": Text(
        "A law must run from 0 to 1 without turning back. This one falls near k = {k}."
    ),
    "law-too-wavy": Text("A sine, cosine or tangent in a law may make at most {limit} waves."),
    "law-too-sharp": Text("The law changes too sharply for a follower to obey it."),
}

FAULTS = {
    **LAW_FAULTS,
    **_OWN_LAW_FAULTS,
    "groove-needs-roller": Text("A barrel's groove needs a roller, and cannot guide a knife edge."),
    "flat-face-impact": Text(
        "A flat face cannot follow a law whose velocity jumps: the cam would need a cusp. Choose "
        "a law that starts and ends at rest."
    ),
    "limit-of-given-cam": Text(
        "A cam with a base radius is analysed, and not sized. Give the base radius or this "
        "limit, but not both."
    ),
    "distance-needs-base": Text(
        "A centre distance goes with a base radius. Give both, or let the limit decide both."
    ),
    "no-return-to-limit": Text("This motion has no return."),
    "offset-misses-cam": Text(
        "The follower would miss the cam: the offset must be less than {radius} mm."
    ),
    "rocker-misses-cam": Text(
        "The roller cannot rest on the base circle. The centre distance must lie between "
        "{least} and {most} mm."
    ),
    "rocker-passes-centres": Text(
        "The rocker would swing past the line of centres. The swing must be less than {most}°."
    ),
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
