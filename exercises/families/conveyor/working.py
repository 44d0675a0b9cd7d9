"""What a teacher says and derives before each of the conveyor's formulas, group by group."""

from collections.abc import Iterator
from dataclasses import replace

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.structure_steps import structure_of_chain
from exercises.formula.equations import Equation
from exercises.formula.tree import Ref
from exercises.language.i18n import Text
from exercises.tasks.teaching import RESULT, WorkedTable, Working
from solver.conveyor.drive import Cam, Drive
from solver.conveyor.motion import Motion
from solver.structure.analysis import group_text

Workings = dict[str, tuple[Working, ...]]
_SHARES_TABLED = (0.3, 0.4, 0.5, 0.6, 0.7)


def _group_of(usual: str, drive: Drive) -> str:
    link = Numbering(drive.numbers)(usual)
    groups = structure_of_chain(drive.chain).groups
    return next(group_text(group.links) for group in groups if link in group.links)


def workings(drive: Drive, rising: bool) -> Workings:
    """The working of each step that has one, by the step's id."""
    n = Numbering(drive.numbers)
    start = Text(
        "Follow the structure formula: each group takes its motion from those before it. Group "
        "{group} comes first, and gives the rocker's.",
        group=_group_of("2", drive),
    )
    cam = drive.cam
    rocker = _cam(cam, rising, start, n) if isinstance(cam, Cam) else _eccentric(start, n)
    return rocker | _four_bar(drive, n) | _gears(drive, n)


def _cam(cam: Cam, rising: bool, start: Text, n: Numbering) -> Workings:
    law, k = WRITTEN_LAWS[cam.law.name], Ref("share")
    if rising:
        move = Text("The cam is on its rise, since $φ_1 < Φ_1$.")
    else:
        move = Text("The cam is on its return, which begins at $Φ_1 + Φ_2$.")
    sign, span = ("", "Φ_1") if rising else ("-", "Φ_3")
    chain_rule = f"{{u21}} = d {{φ2}}/d φ_1 = {sign}ψ * (d a/d k) * (d k/d φ_1) = {sign}ψ b/{span}"
    return {
        "share": (start, move),
        "rocker_angle": (Text("The law gives the share $a$ of the swing that has been made."),),
        "rocker_transfer": (
            Text("Differentiate the law, and then the rocker's angle by the chain rule."),
            *([Text("In the law, 180° is $π$ radians.")] if law.has_angles else []),
            Equation("a = {a} => b = d a/d k = {b}", a=law.displacement(k), b=law.slope(k)),
            n.equation(chain_rule),
        ),
    }


def _eccentric(start: Text, n: Numbering) -> Workings:
    return {
        "replacing_length": (
            start,
            Text("The centres of two circles that touch keep their distance."),
        ),
        "eccentric_diagonal": (Text("The law of cosines in triangle OCA."),),
        "rocker_angle": (
            Text(
                "At C, triangle OCA gives the angle $β_1$ from CO to CA, and triangle ACB the "
                "angle $β_2$ from CA to CB. CD lies $δ$ before CB."
            ),
        ),
        "replacing_angle": (Text("Project the loop OABC on the direction OC."),),
        "rocker_transfer": (
            Text(
                "A moves at right angles to OA, and B to CB. AB keeps its length, so their "
                "velocities have equal projections on it."
            ),
            n.equation("ω_1 * OA * sin(φ_1 - {φ3}) = {ω2} * CB * sin({φ2} + δ - {φ3})"),
        ),
    }


def _four_bar(drive: Drive, n: Numbering) -> Workings:
    return {
        "diagonal": (
            Text(
                "Group {group} takes the motion from the rocker to the carrier. The diagonal OD "
                "cuts the four-bar into two triangles, which the law of cosines solves.",
                group=_group_of("5", drive),
            ),
        ),
        "carrier_angle": (
            Text("The angle at O is $γ_1$ in triangle COD, and $γ_2$ in triangle DOE."),
        ),
        "rod_angle": (Text("Compare the heights of D and E above the line OC."),),
        "four_bar_ratio": (
            Text(
                "D moves at right angles to CD, and E to OE. The rod keeps its length, so their "
                "velocities have equal projections on it."
            ),
            n.equation("{ω2} * CD * sin({φ2} - {φ4}) = {ω5} * OE * sin({φ5} - {φ4})"),
        ),
        "carrier_transfer": (Text("The transfer functions of groups in a row multiply."),),
    }


def _gears(drive: Drive, n: Numbering) -> Workings:
    return {
        "basic_ratio": (
            Text(
                "With the carrier held, the differential is an ordinary train, {meshes}.",
                meshes=[f"1b–{n('6a')}", f"{n('6b')}–{n('7')}"],
            ),
            Text("Two external meshes leave the direction as it was."),
        ),
        "wheel_transfer": (
            n.worded(
                Text(
                    "Link 1 and the carrier together drive planet {planet}, and it drives wheel "
                    "{wheel}. Write Willis's equation, divide each speed by $ω_1$, and solve."
                )
            ),
            n.equation("({ω7} - {ω5})/(ω_1 - {ω5}) = u => ({u71} - {u51})/(1 - {u51}) = u"),
        ),
        "drum_transfer": (
            Text(
                "The motion passes through wheels {wheels}. Each mesh reverses it, and only the "
                "first and last wheels' teeth count.",
                wheels=[n(wheel) for wheel in drive.train],
            ),
        ),
        "belt_speed": (Text("The drum's angular speed in rad/s, times its radius in metres."),),
    }


def rest_workings(drive: Drive, cam: Cam, rest: float) -> Workings:
    again = Text(
        "Halfway through a move the rocker stands at $φ_({rocker}m)$, whatever its swing. So solve "
        "the four-bar again there."
    )
    return {
        "middle.diagonal": (Numbering(drive.numbers).worded(again),),
        "rest_swing": tuple(_rest(drive, cam, rest)),
    }


def _rest(drive: Drive, cam: Cam, rest: float) -> Iterator[Working]:
    n = Numbering(drive.numbers)
    yield n.worded(
        Text(
            "The belt rests when wheel {wheel} does. The carrier slows that wheel on the return, "
            "and most about halfway, where the law's slope has its greatest value $b_max$."
        )
    )
    yield n.equation("{u71} = u - (1 - u) * {u52m} * (ψ b_max/Φ_3) = 0")
    yield Text(
        "Its root $ψ_*$ earns full marks. The belt is truly slowest a little off the middle, "
        "which the factor $κ$ allows for; you need not find it."
    )
    yield RESULT
    resting = replace(drive, cam=replace(cam, swing=rest))
    motions = (Motion(resting, cam.rise + cam.dwell + k * cam.fall) for k in _SHARES_TABLED)
    found = [
        (m.rocker.angle, m.rocker.transfer, m.four_bar.ratio, m.wheel_transfer) for m in motions
    ]
    yield WorkedTable(
        ("k", *map(n.equation, ('{φ2} ", °"', "{u21}", "{u52}", "{u71}"))),
        (
            (k, *(round(float(value), 4) for value in values))
            for k, values in zip(_SHARES_TABLED, found, strict=True)
        ),
        Text("Check: the return with this swing."),
        marked=_SHARES_TABLED.index(0.5),
    )
