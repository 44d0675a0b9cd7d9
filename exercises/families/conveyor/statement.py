"""The conveyor's givens, and what the sheet says besides its figures."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from exercises.families.conveyor.laws import WRITTEN_LAWS
from exercises.families.conveyor.numbering import Numbering
from exercises.formula.equations import Equation
from exercises.formula.tree import Ref, Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.linkages.conventions import (
    COUNTING,
    GROUPING,
    ROLLING,
    STRUCTURE_FORMULAS,
)
from exercises.tasks import Given
from exercises.tasks.teaching import BoxedFormula, Remark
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


def statement(asks_rest: bool) -> Text:
    task = Text(
        "Link 1 turns anticlockwise at a steady speed $n_1$, and moves a conveyor's belt unevenly "
        "through a cam, levers and a differential. Find the structure of the drive, and its motion "
        "at the given $φ_1$."
    )
    if not asks_rest:
        return task
    return Text("{task} Then choose a swing that just brings the belt to rest.", task=task)


def conventions(drive: Drive, asks_rest: bool) -> dict[str, tuple[Remark, ...]]:
    gears = Text(
        "All meshes are external. The belt's speed is positive when the drum turns anticlockwise, "
        "as seen in the view of the cam."
    )
    rest = (
        Text(
            "Keep $φ_({rocker}m)$. With the new swing the belt must stop once a turn, and never "
            "change direction."
        ),
        Text("No search is needed: take it that the belt is slowest halfway through a move."),
    )
    sections: dict[str, Iterable[Remark]] = {
        "mobility": _counting(drive),
        "groups": GROUPING,
        "levers": _levers(drive),
        "gears": (gears,),
        "rest": rest if asks_rest else (),
    }
    n = Numbering(drive.numbers)
    return {
        section: tuple(n.worded(one) if isinstance(one, Text) else one for one in remarks)
        for section, remarks in sections.items()
        if remarks
    }


def _counting(drive: Drive) -> Iterator[Text]:
    yield COUNTING
    yield Text(
        "The frame is link 0. Link 1 carries cam 1a and gear 1b, and wheel {drum} is fixed to the "
        "drum. The belt is not a link."
    )
    yield Text(
        "The cam moves rocker {rocker}, and rod {rod} swings carrier {carrier} about O. The rod is "
        "hinged on the axle E of planet {planet}a-{planet}b."
    )
    if isinstance(drive.cam, Cam):
        yield _FOLLOWERS[drive.cam.follower]
        yield ROLLING
    else:
        yield Text(
            "The cam is a disc with its centre at A. Replace the roller at B and its contact by a "
            "link {roller}, hinged at A and B, and analyse that mechanism."
        )


def _levers(drive: Drive) -> Iterator[Remark]:
    yield Text(
        "Angles run anticlockwise from the direction OC. Give them between −180° and 180°, to "
        "within 0.5°. The links stay assembled as they are drawn."
    )
    yield Text(
        "A transfer function has a sign, and no unit. Its indices name two links, as in "
        "$u_({indices}) = d φ_{rocker}/d φ_1$.",
        indices=Numbering(drive.numbers).symbol("u", "2", "1").sub,
    )
    if isinstance(drive.cam, Cam):
        yield Text(
            "The rise starts at $φ_1 = 0$, and turns the rocker anticlockwise. When the cam has "
            "passed the share $k$ of a rise or a return, the rocker has passed the share $a$ of "
            "its swing:"
        )
        yield Equation("a = {law}", law=WRITTEN_LAWS[drive.cam.law.name].displacement(Ref("share")))


def formula_box(drive: Drive) -> tuple[BoxedFormula, ...]:
    n = Numbering(drive.numbers)
    if isinstance(drive.cam, Cam):
        rocker = BoxedFormula(
            Text("Rocker, on a move of angle $Φ$; the minus is for the return"),
            Equation("b = {slope}", slope=WRITTEN_LAWS[drive.cam.law.name].slope(Ref("share"))),
            n.equation("{φ2} = {φ2m} ± ψ (a - 1/2)"),
            n.equation("{u21} = ±ψ b/Φ"),
        )
    else:
        rocker = BoxedFormula(
            Text("Four-bar OABC; its angles come from triangles OCA and ACB"),
            n.equation("{u21} = (OA * sin(φ_1 - {φ3}))/(CB * sin({φ2} + δ - {φ3}))"),
        )
    four_bar = BoxedFormula(
        Text("Four-bar CDEO; its angles come from triangles COD and DOE"),
        n.equation("{u52} = (CD * sin({φ2} - {φ4}))/(OE * sin({φ5} - {φ4}))"),
    )
    willis = BoxedFormula(Text("Willis's equation"), n.equation("u = ({u71} - {u51})/(1 - {u51})"))
    return *STRUCTURE_FORMULAS, rocker, four_bar, willis
