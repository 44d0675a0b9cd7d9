"""The known mistakes: the part of the figure that each lights, and what it teaches."""

from exercises.formula.tree import Slip
from exercises.language.i18n import Text

BASE_BY_SINE = Slip("base-circle-by-sine", ("base",))
HEIGHT_ONCE = Slip("tooth-height-once", ("tip", "root"))
NO_CLEARANCE = Slip("clearance-left-out", ("root",))
DIAMETERS_AS_RADII = Slip("diameters-as-radii", ("centres",))
CIRCULAR_PITCH = Slip("circular-pitch", ("base",))
PATHS_SWAPPED = Slip("paths-swapped", ("path",))
RPM_AS_RADIANS = Slip("rpm-for-rad-per-s")
RELATIVE_SPEED_SIGN = Slip("relative-speed-sign")
WRONG_TANGENT_POINT = Slip("wrong-tangent-point", ("line",))
LIMIT_OF_A_RACK = Slip("limit-of-a-rack")
SHIFTS_NOT_DOUBLED = Slip("shifts-not-doubled")
ANGLE_IN_RADIANS = Slip("angle-in-radians", ("angle",))
SHIFTS_AS_DISTANCE = Slip("shifts-as-distance", ("centres",))
COSINES_INVERTED = Slip("cosines-inverted", ("centres",))
TIPS_NOT_SHORTENED = Slip("tips-not-shortened", ("tip",))
ROOT_SHIFT_SIGN = Slip("root-shift-sign", ("root",))
THICKNESS_UNSHIFTED = Slip("thickness-without-shift", ("tip",))
SINE_NOT_SQUARED = Slip("sine-not-squared")
RACK_ANGLE = Slip("rack-angle-for-working", ("angle", "line"))
SLIDING_RATIO_INVERTED = Slip("sliding-ratio-inverted", ("path",))
NORMAL_MODULE = Slip("normal-module", ("pitch",))
NORMAL_ANGLE = Slip("normal-angle", ("angle",))
RING_AS_EXTERNAL = Slip("ring-as-external", ("centres",))

MISTAKES = {
    BASE_BY_SINE.code: Text(
        "The base circle touches the line of action. Its radius is the side next to the pressure "
        "angle, so it takes the cosine."
    ),
    HEIGHT_ONCE.code: Text("A diameter crosses the teeth twice, so their height counts twice."),
    NO_CLEARANCE.code: Text(
        "The dedendum is larger than the addendum: it leaves a clearance under the other "
        "wheel's tips."
    ),
    DIAMETERS_AS_RADII.code: Text("The centre distance is made of the radii, not the diameters."),
    CIRCULAR_PITCH.code: Text(
        "Along the line of action, the teeth follow one another at the pitch of the base circle, "
        "not of the reference circle."
    ),
    PATHS_SWAPPED.code: Text(
        "Contact begins on the driven wheel's tip circle, and ends on the driving pinion's."
    ),
    RPM_AS_RADIANS.code: Text("Convert the speed from rpm to rad/s first."),
    RELATIVE_SPEED_SIGN.code: Text(
        "Sliding comes from the relative angular velocity. The sizes add where the wheels turn "
        "opposite ways, and subtract where they turn the same way."
    ),
    WRONG_TANGENT_POINT.code: Text(
        "The approach runs along the pinion's root, so it is limited by the point where the line "
        "of action touches the pinion's base circle."
    ),
    LIMIT_OF_A_RACK.code: Text(
        "This is the limit against a rack. A wheel's tips curve away, and allow fewer teeth."
    ),
    SHIFTS_NOT_DOUBLED.code: Text(
        "A shift thickens a tooth on both flanks. The equation of the mesh has a factor of 2 "
        "for it."
    ),
    ANGLE_IN_RADIANS.code: Text("This is the angle in radians. Convert it to degrees."),
    SHIFTS_AS_DISTANCE.code: Text(
        "The centre distance does not change by the whole of the shifts. The two are linked "
        "through the working pressure angle."
    ),
    COSINES_INVERTED.code: Text(
        "The base circles do not change, so a larger centre distance goes with a larger working "
        "pressure angle, and a smaller cosine."
    ),
    TIPS_NOT_SHORTENED.code: Text(
        "The centres move apart by less than the shifts, so the tips are shortened to keep the "
        "clearance."
    ),
    ROOT_SHIFT_SIGN.code: Text(
        "A positive shift moves the cutter away from the centre, so the root circle grows too."
    ),
    THICKNESS_UNSHIFTED.code: Text(
        "On the reference circle, a shifted tooth is no longer half a pitch thick."
    ),
    SINE_NOT_SQUARED.code: Text("In the limit of undercut, the sine is squared."),
    RACK_ANGLE.code: Text(
        "The line of action is inclined at the working pressure angle, not at the rack's."
    ),
    SLIDING_RATIO_INVERTED.code: Text(
        "A flank rolls at its radius of curvature times its own angular velocity, and the wheel "
        "with more teeth turns the slower."
    ),
    NORMAL_MODULE.code: Text(
        "The given module is the normal one. In the transverse section, a helical wheel's "
        "is larger."
    ),
    NORMAL_ANGLE.code: Text(
        "A helical pair meshes in the transverse section, where the pressure angle is larger than "
        "the rack's."
    ),
    RING_AS_EXTERNAL.code: Text(
        "The pinion lies inside the ring. Their radii, teeth and shifts are subtracted, and the "
        "ring's teeth point inwards."
    ),
}
