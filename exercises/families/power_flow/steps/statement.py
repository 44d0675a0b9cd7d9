"""What the task tells the student besides its figures: the givens and the conventions."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.power_flow.notation import NUMERALS, first_wheel
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.tasks import Given
from solver.power.train import MEMBERS, End

_TEETH, _GIVEN = Text("Teeth"), Text("Other givens")


def givens(known: Quantities) -> Iterator[Given]:
    differentials = list(enumerate(known.train.differentials))
    for index, differential in differentials:
        if wheels := differential.wheels:
            for name, teeth in zip(wheels.names(first_wheel(index)), wheels.teeth, strict=True):
                yield Given(f"z{name}", Symbol("z", name), Fraction(teeth), _TEETH)
    for index, differential in differentials:
        if not differential.wheels:
            name, symbol = known.basic_ratio(index).name, known.symbol("i", index, "0")
            yield Given(name, symbol, differential.basic_ratio, _GIVEN)
        name, symbol = known.basic_efficiency(index).name, known.symbol("η", index, "0")
        yield Given(name, symbol, differential.basic_efficiency, _GIVEN)
    for shaft, speed in known.train.speeds.items():
        yield Given(f"speed.{shaft}", Symbol("n", shaft), speed, _GIVEN, "rpm")
    symbol = Symbol("T", known.name(known.start))
    yield Given(known.torque(known.start).name, symbol, known.start_torque, _GIVEN)


def notes(known: Quantities, circulation: bool, reverse: bool) -> Iterator[Text]:
    train = known.train
    yield Text(
        "Each circle is a differential, and its three lines are its central wheels a and b and "
        "its carrier H. Lines that meet, or have the same shaft's name, are one shaft. The input "
        "is shaft {input}, and the output is shaft {output}.",
        input=train.input,
        output=train.output,
    )
    for shaft in train.fixed:
        yield Text("Shaft {shaft}, which is hatched, is fixed.", shaft=shaft)
    for shaft in known.flow.loaded[1:]:
        yield Text("A further machine sets the speed of shaft {shaft}.", shaft=shaft)
    yield Text(
        "All speeds have one positive direction. A ratio from one shaft to another is the first's "
        "speed divided by the second's, with its sign."
    )
    yield Text(
        "The members a, b and H: {members}. With H held, the basic ratio i₀ is the speed of a "
        "divided by the speed of b, and the basic efficiency is η₀ whichever of them drives.",
        members=[
            Text(
                "{name} ({ends})",
                ends=[known.name(End(index, member)) for member in MEMBERS],
                name=NUMERALS[index],
            )
            for index in range(len(train.differentials))
        ],
    )
    yield Text(
        "A torque T is the one that a shaft puts on a differential, and has the same positive "
        "direction as the speeds n. A shaft's torque is the sum of those on its ends. Only the "
        "torques' ratios matter, so they have no unit: start from the given torque on {member} "
        "each time, with or without losses. The summing shaft is the member whose torque "
        "acts against both of the others.",
        member=known.words(known.start),
    )
    yield Text(
        "Find powers without losses, and write a power as the plain product of a torque and a "
        "speed in rpm. It is positive where it enters a differential. Relative power is that of "
        "the motion seen from the carrier."
    )
    if circulation:
        yield Text(
            "Power circulates where its flows lead all the way round a closed loop, and the "
            "circulating power is the smallest flow on that loop. If there are several such loops, "
            "give the largest of their circulating powers, not the sum. Divide it by the power at "
            "shaft {input}.",
            input=train.input,
        )
    yield Text(
        "A differential's torque ratio k is minus the torque on b divided by the torque on a. "
        "Efficiency is all the power that leaves the train divided by all that enters it. Answers "
        "with losses are marked more tightly than the rest, so keep five figures in that working."
    )
    if reverse:
        yield Text(
            "In reverse, shaft {output} drives and shaft {input} is driven: every shaft turns the "
            "other way, and the torques keep their signs. Start from the same given torque.",
            input=train.input,
            output=train.output,
        )
