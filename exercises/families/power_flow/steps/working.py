"""What the key writes before a step's own line: the rule that the step uses."""

from collections.abc import Iterator

from exercises.families.power_flow.notation import NUMERALS
from exercises.families.power_flow.steps.quantities import Quantities
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Symbol
from exercises.language.i18n import Text
from exercises.tasks.teaching import Cell, WorkedTable, Working
from solver.power.train import MEMBERS, End

WHY_IN_PROPORTION = (
    Text(
        "Seen from the carrier, the power that enters at one central wheel leaves at the other. "
        "And the three torques balance."
    ),
    Equation("T_a (n_a - n_H) + T_b (n_b - n_H) = 0 => T_b = -i_0 T_a, T_H = -T_a - T_b"),
)
WHY_THE_EXPONENT = {
    1: Text(
        "Only the relative power passes through the meshes. Where it enters at wheel a, wheel b "
        "gets $η_0$ times as much; where it leaves there, b must give $1/η_0$ times as much. So "
        "$k = i_0 η_0^x$, and $x$ is the sign of the relative power."
    ),
    -1: Text(
        "The speeds change sign and the torques do not, so every relative power changes sign, and "
        "its exponent with it."
    ),
}
"""By the direction of the drive."""


def proportion(
    known: Quantities, index: int, ratio: Formula, mark: str = ""
) -> tuple[Text, Equation]:
    a, b, carrier = (Symbol("T" + mark, known.name(End(index, member))) for member in MEMBERS)
    return (
        Text("The torques of differential {name} are in proportion:", name=NUMERALS[index]),
        Equation(
            "{a} : {b} : {H} = 1 : (-{k}) : ({k} - 1) = 1 : {second:5} : {third:5}",
            a=a,
            b=b,
            H=carrier,
            k=ratio,
            second=-ratio,
            third=ratio - 1,
        ),
    )


def willis(known: Quantities, index: int) -> Equation:
    a, b, carrier = map(known.speed, known.train.differentials[index].shafts)
    ratio = known.basic_ratio(index)
    return Equation("({a} - {H})/({b} - {H}) = {i}", a=a, b=b, H=carrier, i=ratio)


def exponent_from(known: Quantities, index: int, direction: int) -> Equation:
    """`direction` is −1 where the relative power runs against the one that was found."""
    exponent = 1 if known.relative_power_value(index) * direction > 0 else -1
    power = known.relative_power(index)
    return Equation(
        f"{{P}} = {{P:value}} {'> 0 => x = +1' if exponent > 0 else '< 0 => x = -1'}",
        P=power if direction > 0 else -power,
    )


def flows_of_power(known: Quantities) -> Iterator[Working]:
    train, flow = known.train, known.flow
    torques = known.scaled(flow.torques)

    def cells(end: End) -> list[Cell | float]:
        shaft, share = train.shaft(end), flow.powers[end]
        source, target = (shaft, NUMERALS[end.differential])[:: 1 if share > 0 else -1]
        way = Equation("{source} → {target}", source=source, target=target)
        numbers = torques[end], flow.motion.speeds[shaft], share
        return [known.words(end), *map(float, numbers), way]

    yield Text(
        "Divide the power at each moving end by the input's. A positive power flows from the shaft "
        "into the differential, and a negative one back."
    )
    share = Equation("T n//({power})", power=known.input_power)
    moving = [end for end, power in flow.powers.items() if power]
    yield WorkedTable(["", "T", "n", share, Text("Flow")], map(cells, moving))


def smallest_flow(known: Quantities) -> Iterator[Equation]:
    if flows := {f"p{place}": share for place, share in enumerate(known.flow.loop.values())}:
        listed = "; ".join(f"{{{name}:value}}" for name in flows)
        least = known.flow.circulating_power
        yield Equation(f"min({listed}) = {{least:value}}", least=least, **flows)
