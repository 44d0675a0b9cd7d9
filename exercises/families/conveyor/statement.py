"""The conveyor's givens, and what the sheet says besides its figures."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import Numbering
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.conventions import COUNTING, ROLLING, notation_note
from exercises.tasks import Given
from solver.conveyor.drive import Cam, Drive

_DRIVE, _LEVERS, _TEETH = Text("Drive and cam"), Text("Levers"), Text("Teeth")
_FOLLOWERS = {
    "rolling-roller": Text("Roller {roller} rolls on the cam without slipping."),
    "slipping-roller": Text("Roller {roller} is round, and may slip on the cam."),
    "rounded-tip": Text("There is no roller: the rocker's own rounded end B slides on the cam."),
}


def givens(drive: Drive) -> tuple[Given, ...]:
    def given(owner: object, name: str, symbol: Symbol, table: Text, unit: str = "mm") -> Given:
        return Given(name, symbol, Fraction(repr(getattr(owner, name))), table, unit)

    cam, n = drive.cam, Numbering(drive.numbers)
    if isinstance(cam, Cam):
        own = [
            given(cam, "rise", Symbol("Φ", "1"), _DRIVE, "deg"),
            given(cam, "dwell", Symbol("Φ", "2"), _DRIVE, "deg"),
            given(cam, "fall", Symbol("Φ", "3"), _DRIVE, "deg"),
            given(cam, "swing", Symbol("ψ"), _DRIVE, "deg"),
            given(cam, "middle_angle", n.symbol("φ", "2", mark="m"), _DRIVE, "deg"),
        ]
    else:
        own = [
            given(cam, "eccentricity", Symbol("OA"), _DRIVE),
            given(cam, "radius", Symbol("R"), _DRIVE),
            given(drive, "roller_radius", Symbol("r"), _DRIVE),
            given(drive, "roller_arm", Symbol("CB"), _LEVERS),
            given(drive, "arm_angle", Symbol("δ"), _LEVERS, "deg"),
        ]
    return (
        given(drive, "speed", Symbol("n", "1"), _DRIVE, "rpm"),
        given(drive, "cam_angle", Symbol("φ", "1"), _DRIVE, "deg"),
        given(drive, "drum_diameter", Symbol("d"), _DRIVE),
        *own,
        given(drive, "centre_distance", Symbol("OC"), _LEVERS),
        given(drive, "rocker_arm", Symbol("CD"), _LEVERS),
        given(drive, "rod", Symbol("DE"), _LEVERS),
        given(drive, "carrier", Symbol("OE"), _LEVERS),
        *(
            Given(f"z{n(w)}", n.symbol("z", w), Fraction(drive.teeth[w]), _TEETH)
            for w in drive.wheels
        ),
    )


def notes(drive: Drive, asks_rest: bool) -> Iterator[Text]:
    return map(Numbering(drive.numbers).worded, _notes(drive, asks_rest))


def _notes(drive: Drive, asks_rest: bool) -> Iterator[Text]:
    yield Text(
        "This drive moves a conveyor's belt unevenly. The frame is link 0. The driving link 1 "
        "carries cam 1a and gear 1b, and turns anticlockwise at a steady speed n1. The cam moves "
        "rocker {rocker}, and rod {rod} swings carrier {carrier} about the cam's axis O. The rod "
        "is hinged on the axle E of planet {planet}a-{planet}b. Wheel {drum} is fixed to the "
        "belt's drum, of diameter d. All meshes are external. The belt is not a link."
    )
    if isinstance(drive.cam, Cam):
        yield Text(
            "{follower} From φ1 = 0 the cam gives a rise over Φ1, a dwell over Φ2, a return over "
            "Φ3, and a dwell for the rest of the turn. The rise turns the rocker anticlockwise "
            "through the swing ψ; halfway, its angle is φ{rocker}m. When the cam has passed the "
            "share k of a rise or a return, the rocker has passed the share a = {law} of its "
            "swing.",
            follower=Numbering(drive.numbers).worded(_FOLLOWERS[drive.cam.follower]),
            law=WRITTEN_LAWS[drive.cam.law.name].text,
        )
    else:
        yield Text(
            "The cam is a disc of radius R with its centre at A, and φ1 is the angle of OA. It "
            "touches a roller of radius r at B. The angle DCB of the rocker is δ. Replace the "
            "roller and its contact by a link {roller}, hinged at A and B, and analyse that "
            "mechanism."
        )
    yield Text(
        "Find the structure, and then the motion at the given φ1. Directions are as seen in the "
        "view of the cam. The links' angles run anticlockwise from the direction OC, lie between "
        "−180° and 180°, and may be off by 0.5°. The links stay assembled as they are drawn. A "
        "transfer function has no unit; it and the belt's speed are positive when the link or the "
        "drum turns anticlockwise."
    )
    if asks_rest:
        yield Text(
            "Lastly choose a new swing, about the same φ{rocker}m, at which the belt just comes to "
            "rest once a turn and never changes direction. You may take it that the belt is "
            "slowest halfway through a move."
        )
    yield COUNTING
    if isinstance(drive.cam, Cam):
        yield ROLLING
    yield notation_note("0", "1")
