"""The steps along the line of action: the path of contact, the sliding and interference."""

from dataclasses import replace

from exercises.families.gear_pair import mistakes as slips
from exercises.families.gear_pair.terms import MODULE, PI, PRESSURE_ANGLE, TEETH, Terms
from exercises.families.gear_pair.wheel_steps import comparison, transverse_angle
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Ref, Symbol, call, converted
from exercises.language.i18n import Text
from solver.involute.flanks import fewest_pinion_teeth

_SINE = call("sin", PRESSURE_ANGLE)
_WHY_APPROACH = Text(
    "Contact begins at $A$, where the wheel's tip circle cuts the line of action. The triangles "
    "$O_2 N_2 A$ and $O_2 N_2 P$ have a right angle at $N_2$."
)
_WHY_RECESS = Text("Contact ends at $B$, on the pinion's tip circle.")
_WHY_RATIO = Text(
    "Pairs of teeth follow one another along the line of action at the base pitch. The path $AB$ "
    "holds this many of them on average."
)
_WHY_CURVATURE = Text(
    "An involute's centre of curvature is where its normal touches the base circle."
)
_WHY_VELOCITY = Text(
    "Relative to the wheel, the pinion turns about the pitch point $P$. So the flanks slide at "
    "the relative angular velocity times their distance from $P$."
)
_WHY_SLIDING = Text(
    "Each flank runs past the point of contact at its angular velocity times its radius of "
    "curvature. The two radii are the distances from that point to $N_1$ and $N_2$."
)
_WHY_LONGEST = Text(
    "The pinion has no involute inside its base circle, so $A$ must not pass $N_1$."
)
_UNDERCUT_INSTEAD = Text(
    "A pinion cut by a rack is undercut there instead, and the real path of contact is shorter."
)
_WHY_FEWEST = Text("Put $A$ at $N_1$, write the radii in teeth, and solve for the pinion's teeth:")
_AT_THIS_RATIO = Text("Give the least whole number, for this pressure angle and $u = z_2//z_1$.")


def _tip_reach(terms: Terms, index: int) -> Formula:
    tip, base = terms.both("tip_diameter")[index], terms.both("base_diameter")[index]
    return call("sqrt", tip**2 - base**2) / 2


def add_paths(terms: Terms) -> None:
    """Of an unshifted spur pair."""
    pair, diameters = terms.pair, terms.both("reference_diameter")
    recess, approach = (_tip_reach(terms, i) - diameters[i] * _SINE / 2 for i in (0, 1))
    terms.add(
        "approach_path",
        pair.approach,
        approach.slipping(slips.PATHS_SWAPPED, recess),
        _WHY_APPROACH,
        Equation("AP = N_2 A - N_2 P"),
    )
    terms.add(
        "recess_path",
        pair.recess,
        recess.slipping(slips.PATHS_SWAPPED, approach),
        _WHY_RECESS,
        Equation("PB = N_1 B - N_1 P"),
    )
    circular = PI * MODULE
    pitch = (circular * call("cos", PRESSURE_ANGLE)).slipping(slips.CIRCULAR_PITCH, circular)
    terms.add("base_pitch", pair.base_pitch, pitch, routes=(_pitch_of_base_circle(terms),))
    path = terms["approach_path"] + terms["recess_path"]
    terms.add("contact_ratio", pair.contact_ratio, path / terms["base_pitch"], _WHY_RATIO)


def _pitch_of_base_circle(terms: Terms) -> Formula:
    return PI * terms["base_diameter.1"] / TEETH[0]


def add_line_of_action(terms: Terms) -> None:
    pair, sine = terms.pair, call("sin", terms["working_pressure_angle"])
    if pair.shift_sum or pair.mounted_at:
        sine = sine.slipping(slips.RACK_ANGLE, call("sin", transverse_angle(terms)))
    terms.add("line_of_action", pair.line_of_action, terms["centre_distance"] * sine)
    terms.add("tip_curvature.1", pair.tip_reaches[0], _tip_reach(terms, 0), _WHY_CURVATURE)
    terms.add("tip_curvature.2", pair.tip_reaches[1], _tip_reach(terms, 1))
    (first, second), line = terms.both("tip_curvature"), terms["line_of_action"]
    path = first - second + line if pair.internal else first + second - line
    circular = PI * terms["reference_diameter.1"] / TEETH[0]
    pitch = _pitch_of_base_circle(terms).slipping(slips.CIRCULAR_PITCH, circular)
    formula = path / converted(Symbol("p", "b"), pitch, "mm")
    terms.add("contact_ratio", pair.contact_ratio, formula, _WHY_RATIO)


def lowest_contacts(terms: Terms) -> tuple[Formula, Formula]:
    """N₁A and N₂B: each flank's radius of curvature where the other's tip touches it."""
    (first, second), line = terms.both("tip_curvature"), terms["line_of_action"]
    return (second - line, first + line) if terms.pair.internal else (line - second, line - first)


def add_root_sliding(terms: Terms) -> None:
    for index, own in enumerate(lowest_contacts(terms)):
        other, teeth, others = (
            terms.both("tip_curvature")[1 - index],
            TEETH[index],
            TEETH[1 - index],
        )
        share = (other * teeth / (own * others)).slipping(
            slips.SLIDING_RATIO_INVERTED, other * others / (own * teeth)
        )
        why = () if index else (_WHY_SLIDING,)
        terms.add(f"root_sliding.{index + 1}", terms.pair.root_sliding[index], 1 - share, *why)


def add_sliding_velocities(terms: Terms) -> None:
    pair, rpm = terms.pair, Ref("speed")
    pinion = converted(Symbol("ω", "1"), PI * rpm / 30, "rad/s").slipping(slips.RPM_AS_RADIANS, rpm)
    added, subtracted = 1 + TEETH[0] / TEETH[1], 1 - TEETH[0] / TEETH[1]
    right, wrong = (subtracted, added) if pair.internal else (added, subtracted)
    relative = pinion * right.slipping(slips.RELATIVE_SPEED_SIGN, wrong)
    for index, (length, path) in enumerate(_paths(terms)):
        value = pair.sliding_velocity(float(terms.file.speed or 0), length)
        why = () if index else (_WHY_VELOCITY,)
        terms.add(f"sliding_velocity.{index + 1}", value, relative * path / 1000, *why)
        terms.steps[-1] = replace(terms.steps[-1], signed=False)


def _paths(terms: Terms) -> list[tuple[float, Formula]]:
    """The sizes of the approach and the recess."""
    lengths = terms.pair.approach, terms.pair.recess
    if "approach_path" in terms:
        return list(zip(lengths, (terms["approach_path"], terms["recess_path"]), strict=True))
    slope = call("tan", terms["working_pressure_angle"])
    reaches, bases = terms.both("tip_curvature"), terms.both("base_diameter")
    paths = (call("abs", reaches[i] - bases[i] * slope / 2) for i in (1, 0))
    return list(zip(lengths, paths, strict=True))


def add_interference(terms: Terms) -> None:
    """Of an unshifted spur pair whose pinion is no larger than its wheel."""
    pair, (pinion, wheel) = terms.pair, terms.both("reference_diameter")
    formula = pinion.slipping(slips.WRONG_TANGENT_POINT, wheel) * _SINE / 2
    terms.add("longest_approach", pair.to_pitch_point[0], formula, _WHY_LONGEST)
    approach, longest = terms["approach_path"], terms["longest_approach"]
    compared = comparison(approach, ">" if pair.interferes else "<=", longest)
    working = (compared, _UNDERCUT_INSTEAD) if pair.interferes else (compared,)
    terms.ask_whether("interference", pair.interferes, approach - longest, *working)
    ratio = converted(Symbol("u"), TEETH[1] / TEETH[0])
    least = 2 / (call("sqrt", ratio**2 + (1 + 2 * ratio) * _SINE**2) - ratio)
    terms.add(
        "fewest_teeth",
        fewest_pinion_teeth(pair),
        call("ceil", least.slipping(slips.LIMIT_OF_A_RACK, 2 / _SINE**2)),
        _WHY_FEWEST,
        Equation("(u z + 2)^2 = (u z cos α)^2 + ((1 + u) z sin α)^2 => z = {z:value}", z=least),
        conventions=(_AT_THIS_RATIO,),
    )
