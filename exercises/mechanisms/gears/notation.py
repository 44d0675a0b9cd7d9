"""How a train's wheels, links and ratios are named in formulas and in words."""

from collections.abc import Iterable

from exercises.formula.tree import Formula, Number, Ref, Symbol
from exercises.language.i18n import Text
from solver.gears.formulas import tooth_names
from solver.gears.stages import Stage
from solver.gears.train import FRAME, GearTrain, Mesh


def primed(name: str) -> str:
    return name.replace("'", "′")


def wheel_list(gears: Iterable[str]) -> list[str]:
    return [primed(gear) for gear in gears]


def ratio_symbol(start: str, end: str, held: str = "") -> Symbol:
    short = all(len(name.rstrip("'")) == 1 for name in (start, end))
    return Symbol("i", start + end if short else f"{start},{end}", held)


def speed_id(body: str) -> str:
    return f"speed.{body}"


def teeth_id(gear: str) -> str:
    return f"teeth.{gear}"


def speed(body: str) -> Formula:
    return Number(0) if body == FRAME else Ref(speed_id(body))


class Notation:
    def __init__(self, train: GearTrain) -> None:
        self.train = train
        self.carriers = {train.body[link]: link for link in train.carriers.values()}
        self.carriers.pop(FRAME, None)
        self.tooth_names = tooth_names(train)
        """Gear → the symbol that a student types for its tooth count or diameter."""
        slips = {mesh: mesh.slip for mesh in train.meshes if mesh.slip}
        numbered = len(set(slips.values())) > 1
        self.slip_names = {m: f"s{n}" if numbered else "s" for n, m in enumerate(slips, 1)}

    def z(self, gear: str) -> Formula:
        """A wheel's tooth count, given or found, or a pulley's diameter."""
        return Ref(teeth_id(gear) if gear in self.train.unknown else self.tooth_names[gear])

    def size_symbol(self, gear: str) -> Symbol:
        name = self.tooth_names[gear]
        return Symbol(name[0], name[1:])

    def grip(self, mesh: Mesh) -> Formula:
        """The share of its speed that a slipping belt passes on."""
        return 1 - Ref(self.slip_names[mesh])

    def label(self, body: str) -> str:
        """A body's name in symbols: one that the scheme shows on it."""
        shown = [*filter(None, [self.carriers.get(body)]), *self.train.gears_on(body)]
        return body if body in shown or not shown else shown[0]

    def speed_symbol(self, body: str) -> Symbol:
        return Symbol("n", self.label(body))

    def member(self, stage: Stage, body: str) -> str:
        """What stands for a body in a stage: the stage's carrier, or its wheel on that body."""
        if body != FRAME and any(self.train.holders[mesh] == body for mesh in stage.meshes):
            return self.carriers[body]
        return next((gear for gear in stage.gears if self.train.body_of(gear) == body), body)

    def stage_symbol(self, stage: Stage) -> Symbol:
        return ratio_symbol(self.member(stage, stage.inputs[0]), self.member(stage, stage.output))

    def stage_members(self, stage: Stage) -> list[str]:
        holders = dict.fromkeys(self.train.holders[mesh] for mesh in stage.meshes)
        carriers = [self.carriers[holder] for holder in holders if holder != FRAME]
        return wheel_list([*sorted(stage.gears, key=list(self.train.gears).index), *carriers])

    def link_words(self, body: str) -> Text:
        """A body by what the scheme shows on it."""
        wheels = wheel_list(self.train.gears_on(body))
        on_it = (
            Text("wheels {names}", names=wheels)
            if len(wheels) > 1
            else Text("wheel {name}", name=wheels)
        )
        if wheels and all(self.train.gears[gear].diameter for gear in self.train.gears_on(body)):
            several = len(wheels) > 1
            on_it = (
                Text("pulleys {names}", names=wheels)
                if several
                else Text("pulley {name}", name=wheels)
            )
        if body not in self.carriers:
            return on_it
        if not wheels:
            return Text("carrier {name}", name=primed(self.carriers[body]))
        return Text("carrier {name} with {wheels}", name=primed(self.carriers[body]), wheels=on_it)
