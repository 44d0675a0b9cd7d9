"""Each differential on its own: its basic ratio and its summing shaft."""

from collections.abc import Iterator

from exercises.families.power_flow.notation import NUMERALS, first_wheel
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.formula.tree import Formula, Ref, Slip, call
from exercises.language.i18n import Text
from exercises.tasks import EXACT, Step
from solver.power.train import CARRIER, MEMBERS, End
from solver.power.wheels import Wheels

_MESHES = {
    "AJ": Text("One mesh is external and one internal, so the direction is reversed."),
    "AA": Text("Both meshes are external, so the direction is kept."),
    "JJ": Text("Both meshes are internal, so the direction is kept."),
}
_WHY_IT_SUMS = (
    Text("The basic ratio lies between 0 and 1, so the first central wheel sums."),
    Text("The basic ratio is above 1, so the second central wheel sums."),
    Text("The basic ratio is negative, so the carrier sums."),
)


def sign(value: Formula) -> Formula:
    return value / call("abs", value)


def summing_id(index: int) -> str:
    return f"summing_shaft.{index + 1}"


def summing_slip(known: Quantities, index: int) -> Slip:
    return Slip("carrier-as-summing-shaft", (known.name(End(index, CARRIER)),))


def basic_steps(known: Quantities) -> Iterator[Step]:
    for index, differential in enumerate(known.train.differentials):
        if differential.wheels:
            yield _basic_ratio(known, index, differential.wheels)
        if (member := differential.summing_member) is not None:
            yield _summing_shaft(known, index, member)


def _basic_ratio(known: Quantities, index: int, wheels: Wheels) -> Step:
    z = [Ref(f"z{name}") for name in wheels.names(first_wheel(index))]
    driven, driving = (z[2], z[0]) if len(z) == 3 else (z[1] * z[3], z[0] * z[2])
    right, inverted = driven / driving, driving / driven
    if wheels.make == "AJ":
        right, inverted = -right, -inverted
    parts = (NUMERALS[index],)
    return Step(
        known.basic_ratio(index).name,
        str(known.train.differentials[index].basic_ratio),
        Text("Basic ratio of differential {name}", name=NUMERALS[index]),
        "differentials",
        symbol=known.symbol("i", index, "0"),
        formula=right.slipping(Slip("basic-ratio-sign", parts), -right).slipping(
            Slip("inverted-basic-ratio", parts), inverted
        ),
        working=(_MESHES[wheels.make],),
    )


def _summing_shaft(known: Quantities, index: int, member: int) -> Step:
    ends = [End(index, each) for each in MEMBERS]
    choices = {
        f"{'carrier' if end.member == CARRIER else 'wheel'}-{known.name(end)}": known.words(end)
        for end in ends
    }
    ratio = known.basic_ratio(index)
    # The place in the list: 2 below zero, 0 between zero and one, and 1 above.
    place = 1 - sign(ratio) + (1 + sign(ratio - 1)) / 2
    return Step(
        summing_id(index),
        list(choices)[member],
        Text("Summing shaft of differential {name}", name=NUMERALS[index]),
        "differentials",
        kind="choice",
        choices=choices,
        formula=place if member == CARRIER else place.slipping(summing_slip(known, index), CARRIER),
        tolerance=EXACT,
        working=(_WHY_IT_SUMS[member],),
    )
