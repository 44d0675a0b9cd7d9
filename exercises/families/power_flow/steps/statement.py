"""What the task tells the student besides its figures: givens, conventions and formulas."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.power_flow.notation import NUMERALS, first_wheel
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.tasks import Given
from exercises.tasks.teaching import BoxedFormula, Remark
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


def notes(known: Quantities) -> Iterator[Text]:
    train = known.train
    yield Text(
        "Find the torques, the speeds, the flow of power and the efficiency of this train, from "
        "input shaft {input} to output shaft {output}.",
        input=train.input,
        output=train.output,
    )
    for shaft in train.fixed:
        yield Text("Shaft {shaft}, which is hatched, is fixed.", shaft=shaft)
    for shaft in known.flow.loaded[1:]:
        yield Text("A further machine sets the speed of shaft {shaft}.", shaft=shaft)


def conventions(known: Quantities, circulation: bool) -> dict[str, tuple[Remark, ...]]:
    """All that marking depends on, by section."""
    train = known.train
    members = [
        Text(
            "{name} ({ends})",
            ends=[known.name(End(index, member)) for member in MEMBERS],
            name=NUMERALS[index],
        )
        for index in range(len(train.differentials))
    ]
    circulating = Text(
        "Circulating power is the smallest flow on a closed loop of flows, over the power at shaft "
        "{input}. Of several loops, give the largest of their circulating powers, not the sum.",
        input=train.input,
    )
    return {
        "differentials": (
            Text("Central wheels a and b, and carrier H: {members}.", members=members),
            Text(
                "With H held, the basic ratio is the speed of a over that of b, with its sign. The "
                "summing shaft's torque opposes the other two."
            ),
        ),
        "torques": (
            Text(
                "A torque acts from a shaft on a differential, and has no unit here. A shaft's "
                "torque is the sum over its ends. Start from the given one on {member}, with "
                "losses too.",
                member=known.words(known.start),
            ),
        ),
        "motion": (
            Text(
                "Speeds and torques share one positive direction. A ratio is the input's speed "
                "over the output's, with its sign."
            ),
        ),
        "power": (
            Text(
                "A power is the lossless torque times the speed in rpm, positive into a "
                "differential. Relative power is seen from the carrier."
            ),
            *[circulating] * circulation,
        ),
        "losses": (
            Text(
                "The torque ratio is minus the torque on b over that on a. With H held, the "
                "efficiency is the given η₀, whichever wheel drives."
            ),
            Text(
                "Efficiency is all the power out over all the power in. Keep five figures in the "
                "working: efficiencies are marked more tightly."
            ),
        ),
        "reverse": (
            Text(
                "Shaft {output} drives shaft {input}: every shaft turns the other way, and the "
                "torques keep their signs. Start from the same given torque.",
                input=train.input,
                output=train.output,
            ),
        ),
    }


FORMULA_BOX = (
    BoxedFormula(
        Text("Speeds $n_a$, $n_b$, $n_H$ and relative power"),
        "i_0 = (n_a - n_H)//(n_b - n_H)",
        "P = T_a (n_a - n_H)",
    ),
    BoxedFormula(Text("Torques $T_a$, $T_b$, $T_H$"), "T_a : T_b : T_H = 1 : -k : (k - 1)"),
    BoxedFormula(
        Text("Without losses, and with basic efficiency $η_0$"),
        "k = i_0",
        "k = i_0 η_0^x",
        "x = P//|P|",
    ),
)
