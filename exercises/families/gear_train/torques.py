"""The steps that find the torques on a loaded train, by carrying the input's through the stages."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exercises.families.gear_train import weights
from exercises.families.gear_train.one_fraction import tooth_formula
from exercises.formula.equations import Equation
from exercises.formula.tree import Formula, Ref, Symbol, product
from exercises.language.i18n import Text
from exercises.mechanisms.gears.notation import Notation, speed
from exercises.mechanisms.gears.real_units import (
    INPUT_TORQUE,
    answer_for,
    holding_step,
    input_torque_step,
    load_given,
    output_torque_by_ratio,
    shaft_torque_slips,
)
from exercises.tasks import Given, Step
from exercises.tasks.teaching import Working
from solver.gears.analysis import Analysis
from solver.gears.formulas import speed_share
from solver.gears.load import Load
from solver.gears.loaded import Loads
from solver.gears.stages import Kind, Stage

_EFFICIENCY = Ref("efficiency")
_BY_POWER = Text(
    "The power that leaves is the power that enters, less any losses. The load acts against the "
    "output's turning, so its torque and speed have opposite signs."
)
_IN_PROPORTION = Text(
    "Without losses, a stage multiplies a torque by its ratio. A differential's torques balance, "
    "and so do its powers seen from the carrier. With $i$ for its ratio with the carrier held:"
)


def other_torque_words(names: Notation, shaft: str) -> Text:
    return Text("Motor's torque on {link}", link=names.link_words(shaft))


@dataclass(frozen=True)
class Torques:
    analysis: Analysis
    names: Notation
    load: Load
    loads: Loads

    @cached_property
    def _ends(self) -> tuple[str, str]:
        train = self.analysis.train
        return train.body[train.input], train.body[train.output]

    def symbol(self, body: str) -> Symbol:
        return Symbol("T", self.names.label(body))

    @cached_property
    def on_stages(self) -> dict[Stage, dict[str, Formula]]:
        """Each loaded stage → the lossless torques on the shafts by which it meets the rest."""
        found: dict[Stage, dict[str, Formula]] = {}
        arriving: dict[str, Formula] = {self._ends[0]: INPUT_TORQUE}
        numbered = list(enumerate(self.analysis.stages, 1))
        for _ in numbered:
            for number, stage in numbered:
                shafts = (*stage.inputs, stage.output)
                entry = next((shaft for shaft in shafts if shaft in arriving), None)
                if entry and stage not in found and self._is_loaded(stage):
                    torque = arriving.pop(entry)
                    factors = {s: self._passed(number, entry, s) for s in shafts if s != entry}
                    passed = {shaft: torque * factor for shaft, factor in factors.items()}
                    found[stage] = {entry: torque} | {s: -t for s, t in passed.items()}
                    arriving |= passed
        return found

    def _is_loaded(self, stage: Stage) -> bool:
        return any(self.loads.statics.moments[mesh] != 0 for mesh in stage.meshes)

    def _passed(self, number: int, entry: str, leaving: str) -> Formula:
        """The torque that a stage passes on to one shaft, for a unit torque on another."""
        stage, ratio = self.analysis.stages[number - 1], Ref(f"stage.{number}.ratio")
        if stage.kind == Kind.DIFFERENTIAL and (basic := stage.basic):
            return {
                (basic.a, basic.b): ratio,
                (basic.a, basic.carrier): 1 - ratio,
                (basic.b, basic.a): 1 / ratio,
                (basic.b, basic.carrier): 1 - 1 / ratio,
                (basic.carrier, basic.a): 1 / (1 - ratio),
                (basic.carrier, basic.b): ratio / (ratio - 1),
            }[entry, leaving]
        if stage.ratio:
            grip = [self.names.grip(mesh) for mesh in stage.meshes if mesh.slip]
            forward = product([ratio, *grip])
            return forward if entry != stage.output else 1 / forward
        # By virtual power, each input's torque is the output's times its share of that speed.
        shares = {s: speed_share(self.analysis.train, stage, stage.output, s) for s in stage.inputs}
        sizes = {shaft: tooth_formula(self.names, share) for shaft, share in shares.items()}
        if stage.output in (entry, leaving):
            return sizes[leaving] if entry == stage.output else 1 / sizes[entry]
        return -(sizes[leaving] / sizes[entry])

    def _lossless(self, shaft: str) -> Formula | None:
        """The torque from outside on an outer shaft."""
        found = [torques[shaft] for torques in self.on_stages.values() if shaft in torques]
        return found[0] if len(found) == 1 else None

    def givens(self) -> Iterator[Given]:
        given = load_given(self.load, self.symbol(self._ends[0]), self.loads.input_torque)
        yield given
        if self.load.efficiency not in (None, 1):
            yield Given(
                _EFFICIENCY.name, Symbol("η"), Fraction(self.load.efficiency or 1), given.table
            )

    def steps(self) -> Iterator[Step]:
        driver, driven = self._ends
        if self.load.power:
            yield input_torque_step(
                self.load, self.symbol(driver), speed(driver), self.loads.input_torque
            )
        if driver == driven:
            return
        steps = [self._output_step(), *map(self._other_step, self.loads.other_torques)]
        yield from steps
        # What a frame holds under a rack depends on where its guide is.
        if self.loads.holding_torque and not self.analysis.train.rack:
            torques = [INPUT_TORQUE, *(Ref(step.id) for step in steps)]
            yield holding_step(torques, Symbol("T", "0"), self.loads.holding_torque)

    def _output_step(self) -> Step:
        driver, driven = self._ends
        lossless = self._lossless(driven)
        formula, routes = lossless and shaft_torque_slips(self.with_losses(lossless)), []
        working: tuple[Working, ...] = self._proportion()
        if self.analysis.motion.ratio:
            formula = output_torque_by_ratio(
                self._kept, has_efficiency=self.load.efficiency is not None
            )
            routes = [self.with_losses(lossless)] if lossless and not self._slipping else []
            powers = Equation(
                "{out} {n_out} = -{share} {into} {n_in}"
                if self._kept
                else "{out} {n_out} = -{into} {n_in}",
                out=self.symbol(driven),
                into=self.symbol(driver),
                n_out=self.names.speed_symbol(driven),
                n_in=self.names.speed_symbol(driver),
                share=product(self._kept),
            )
            working = (_BY_POWER, powers)
            routes.append(-product([INPUT_TORQUE, speed(driver) / speed(driven), *self._kept]))
        return Step(
            "output_torque",
            answer_for(self.loads.output_torque),
            Text("Torque on the output"),
            "loads",
            symbol=self.symbol(driven),
            unit="N·m",
            formula=formula,
            routes=tuple(routes),
            weight=weights.TORQUE,
            working=working,
        )

    @cached_property
    def _slipping(self) -> list[Formula]:
        return [self.names.grip(m) for stage in self.on_stages for m in stage.meshes if m.slip]

    @cached_property
    def _kept(self) -> list[Formula]:
        """The factors of the power that reaches the output. An efficiency includes any slip."""
        if self.load.efficiency is None:
            return self._slipping
        return [_EFFICIENCY] if self.load.efficiency != 1 else []

    def with_losses(self, torque: Formula) -> Formula:
        return torque * _EFFICIENCY if self.load.efficiency not in (None, 1) else torque

    def _proportion(self) -> tuple[Working, ...]:
        if all(stage.ratio or stage.kind == Kind.DIFFERENTIAL for stage in self.on_stages):
            return _IN_PROPORTION, Equation("T_a : T_b : T_H = 1 : -i : (i - 1)")
        return (
            Text(
                "Without losses, the powers at all outer shafts add up to zero, whatever their "
                "speeds. So hold the other shafts still, and balance the power of the two that "
                "turn."
            ),
        )

    def _other_step(self, shaft: str) -> Step:
        return Step(
            f"other_torque.{shaft}",
            answer_for(self.loads.other_torques[shaft]),
            other_torque_words(self.names, shaft),
            "loads",
            symbol=self.symbol(shaft),
            unit="N·m",
            formula=self._lossless(shaft),
            weight=weights.TORQUE,
        )
