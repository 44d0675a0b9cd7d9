"""The torque on every shaft end. A torque is the one that the shaft puts on the differential."""

from collections.abc import Collection, Sequence
from fractions import Fraction

from solver.linear import Echelon
from solver.power.train import MEMBERS, CompoundTrain, End

Torques = dict[End, Fraction]


def solve_torques(
    train: CompoundTrain, driver: str, loaded: Collection[str], exponents: Sequence[int] = ()
) -> Torques | None:
    """Torques with 1 on the shaft `driver`, or None where statics does not settle them.

    `loaded` and fixed shafts take whatever torque is left. On any other, the ends' torques cancel.
    """
    exponents = exponents or [0] * len(train.differentials)
    shares = [d.torque_shares(x) for d, x in zip(train.differentials, exponents, strict=True)]
    system = Echelon()
    for shaft, ends in train.ends.items():
        if shaft == driver or not (shaft in loaded or shaft in train.fixed):
            equation = {Echelon.CONSTANT: -1} if shaft == driver else {}
            for index, member in ends:
                equation[str(index)] = equation.get(str(index), 0) + shares[index][member]
            try:
                system.add(equation)
            except ArithmeticError:
                return None
    torques: Torques = {}
    for index, own in enumerate(shares):
        if (scale := system.value(str(index))) is None:
            return None
        torques |= {End(index, member): scale * own[member] for member in MEMBERS}
    return torques


def shaft_torque(train: CompoundTrain, torques: Torques, shaft: str) -> Fraction:
    return sum((torques[end] for end in train.ends[shaft]), Fraction(0))
