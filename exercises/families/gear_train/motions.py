"""The table of motions: hold the carrier, give one wheel x turns, add y to all, and solve."""

from collections.abc import Iterator
from fractions import Fraction

from exercises.families.gear_train.chains import Closing, own_speed, plain_ratio, tie_symbol
from exercises.families.gear_train.willis import exactly
from exercises.formula.equations import Equation
from exercises.formula.tree import Symbol
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, primed, speed
from exercises.tasks.teaching import Cell, WorkedTable, Working
from solver.gears.stages import BasicTrain, Chain, Passage, Stage, chain_ratio, find_chain


class MotionTable:
    def __init__(
        self, names: Notation, stage: Stage, basic: BasicTrain, further: BasicTrain | None = None
    ) -> None:
        """`further` starts from one more link that needs a column."""
        self.names, self.stage, self.basic = names, stage, basic
        self.turns = {basic.carrier: Fraction(0), basic.a: Fraction(1)}
        """Body → its turns for one turn of the first wheel, with the carrier held."""
        self.in_teeth: list[Cell] = ["0", "x"]
        self._add_columns(basic.chain)
        if further:
            self._add_columns(find_chain(names.train, stage.meshes, basic.a, further.a) or ())

    def _add_columns(self, chain: Chain) -> None:
        train = self.names.train
        for count, passage in enumerate(chain, 1):
            body = train.body_of(passage.driven)
            # A planet on a crossed axis does not share the carrier's turns, so it has no column.
            if (
                body not in self.turns
                and train.gears[passage.driven].link not in train.crossed_planets
            ):
                back = tuple(Passage(p.driven, p.driver, p.mesh) for p in chain[:count])
                self.turns[body] = chain_ratio(train, back)
                self.in_teeth.append(Equation("{k} x", k=plain_ratio(self.names, back)))

    def with_a_fixed_wheel(self) -> Iterator[Working]:
        stage, y = self.stage, -self.turns[self.basic.b]
        yield from self._table()
        yield Text("The fixed wheel's total is zero:")
        yield Equation(
            "{n} = {total} = 0 => y = {y}",
            n=self._speed(self.basic.b),
            total=self._total(self.basic.b),
            y=_times_x(y),
        )
        yield self._ratio(*(self.turns[end] + y for end in (stage.inputs[0], stage.output)))

    def closed(self, closing: Closing) -> Iterator[Working]:
        names, stage = self.names, self.stage
        ties = {shaft: chain_ratio(names.train, chain) for shaft, chain in closing.chains.items()}
        (one, one_tie), (other, other_tie) = ties.items()
        if one_tie == other_tie:  # The differential turns as one body, and x is zero.
            return
        y = (self.turns[other] * one_tie - self.turns[one] * other_tie) / (other_tie - one_tie)

        def tied_speed(shaft: str) -> Equation:
            if shaft == closing.tied:
                return self._total(shaft)
            symbol = tie_symbol(names, stage, shaft, closing.tied)
            return Equation("{total}/{i}", total=self._total(shaft), i=symbol)

        yield from self._table()
        yield Text("The meshes on fixed axes give one speed in two ways:")
        yield Equation(
            "{n} = {one} = {other} => y = {y}",
            n=self._speed(closing.tied),
            one=tied_speed(one),
            other=tied_speed(other),
            y=_times_x(y),
        )
        shares = {
            closing.free: self.turns[closing.free] + y,
            closing.tied: (self.turns[one] + y) / one_tie,
        }
        yield self._ratio(shares[stage.inputs[0]], shares[stage.output])

    def with_two_speeds(self, speeds: dict[str, Fraction]) -> Iterator[Working]:
        one, other = self.stage.inputs
        if self.turns[one] == self.turns[other]:
            return
        x = (speeds[one] - speeds[other]) / (self.turns[one] - self.turns[other])
        y = speeds[one] - self.turns[one] * x
        yield from self._table()
        yield Text("The two known speeds give $x$ and $y$:")
        for body in (one, other):
            yield Equation("{n} = {total} = {n:numbers}", n=speed(body), total=self._total(body))
        yield Equation("x = {x:5} {unit:rpm}, y = {y:5} {unit:rpm}", x=x, y=y)
        yield Equation(
            "{n} = {total} = {value:value} {unit:rpm}",
            n=speed(self.stage.output),
            total=self._total(self.stage.output),
            value=y + self.turns[self.stage.output] * x,
        )

    def _table(self) -> Iterator[Working]:
        yield Text(
            "The same by the table of motions. Hold the carrier and give $x$ turns to wheel "
            "{wheel}; then turn the whole stage, as one body, through $y$ turns.",
            wheel=primed(self.basic.chain[0].driver),
        )
        yield WorkedTable(
            ["", *(Equation("{n}", n=self._speed(body)) for body in self.turns)],
            [
                [Text("Carrier held"), *self.in_teeth],
                [Text("As one body"), *["y"] * len(self.turns)],
                [Text("Total"), *map(self._total, self.turns)],
            ],
        )

    def _speed(self, body: str) -> Symbol:
        return own_speed(self.names, self.stage, body)

    def _total(self, body: str) -> Equation:
        turns = self.turns[body]
        if not turns:
            return Equation("y")
        return Equation("y - {x}" if turns < 0 else "y + {x}", x=_times_x(abs(turns)))

    def _ratio(self, driving: Fraction, driven: Fraction) -> Equation:
        """The stage's ratio, from the multiples of x that its ends turn through."""
        return Equation(
            "{i} = {start}/{end} = ({driving}) : ({driven}) = {value:value}",
            i=self.names.stage_symbol(self.stage),
            start=self._speed(self.stage.inputs[0]),
            end=self._speed(self.stage.output),
            driving=_times_x(driving),
            driven=_times_x(driven),
            value=driving / driven,
        )


def _times_x(factor: Fraction) -> Equation:
    if abs(factor) == 1:
        return Equation("x" if factor > 0 else "-x")
    return Equation("{k} x", k=exactly(factor))
