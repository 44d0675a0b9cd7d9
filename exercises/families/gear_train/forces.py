"""The steps that find tooth forces and pin loads, from the balance of one link at a time."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from exercises.families.gear_train import weights
from exercises.families.gear_train.sizes import diameter
from exercises.families.gear_train.torques import Torques
from exercises.formula.tree import (
    Formula,
    Negative,
    Ref,
    Slip,
    Symbol,
    call,
    converted,
    product,
    total,
)
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import worm_of
from exercises.mechanisms.gears.notation import Notation, primed, ratio_symbol
from exercises.mechanisms.gears.real_units import INPUT_TORQUE, UNITS_MIXED, answer_for
from exercises.tasks import STANDARD, Given, Step, Tolerance
from solver.gears.stages import Stage
from solver.gears.statics import carriers_over, moment_on, pin_forces
from solver.gears.train import GearTrain, Mesh

_PLANETS = Text("Planets")
# After a slip, a student's own forces may cancel to nothing but rounding.
_FORCE = Tolerance(STANDARD.band, STANDARD.relative, Fraction(1, 100_000))
_IN_MM = Text("A force acts at the pitch radius, which is $d/2000$ in metres.")


def force_words(train: GearTrain, mesh: Mesh) -> Text:
    pair = primed(f"{mesh.first}–{mesh.second}")
    if mesh.flexible:
        return Text("Effective pull of belt or chain {mesh}", mesh=pair)
    if mesh.type == "worm":
        return Text(
            "Tangential force on worm wheel {name}", name=primed(mesh.other(worm_of(train, mesh)))
        )
    return Text("Tangential force in mesh {mesh}", mesh=pair)


def pin_words(names: Notation, planet: str) -> Text:
    return Text(
        "Load on the pin of planet {name}", name=primed("–".join(names.train.gears_on(planet)))
    )


class _Balance(NamedTuple):
    """The moments about one link's axis, of which only that of `mesh` is still unknown."""

    body: str
    mesh: Mesh
    wheels: dict[Mesh, str]
    """Each loaded mesh → its wheel on the link."""


class Forces:
    def __init__(self, torques: Torques) -> None:
        self.torques, self.names, self.loads = torques, torques.names, torques.loads
        self.train = torques.analysis.train

    def givens(self, stages: Sequence[Stage]) -> Iterator[Given]:
        meshes = [mesh for stage in stages for mesh in stage.meshes if self.loads.forces[mesh]]
        carriers = [c for m in meshes for c in carriers_over(self.train, m)]
        for carrier in dict.fromkeys(carriers):
            symbol = Symbol(
                "k", self.names.carriers[carrier] if len(self.names.carriers) > 1 else ""
            )
            yield Given(
                f"planets.{carrier}", symbol, Fraction(self.train.planet_count(carrier)), _PLANETS
            )

    def steps(self, stage: Stage) -> Iterator[Step]:
        waiting = [mesh for mesh in stage.meshes if self.loads.forces[mesh]]
        found: list[Mesh] = []
        while waiting:
            balance = self._next_balance(stage, found, waiting)
            mesh = balance.mesh if balance else waiting[0]
            yield self._force_step(stage, mesh, balance)
            waiting.remove(mesh)
            found.append(mesh)
        for planet in stage.bodies:
            forces = (
                pin_forces(self.train, self.loads.statics, planet)
                if planet in self.loads.pin_loads
                else {}
            )
            loaded = {mesh: force for mesh, force in forces.items() if force}
            if sum(loaded.values()) and loaded.keys() <= {*found}:
                yield self._pin_step(planet, loaded)

    def _force(self, mesh: Mesh) -> Ref:
        """Numbered as in the file's `meshes`."""
        index, rack = self.train.meshes.index(mesh), self.train.rack
        return Ref(f"tangential_force.{index + 1 + bool(rack and rack.place <= index)}")

    def _moment(self, mesh: Mesh, gear: str) -> Fraction:
        return moment_on(self.train, self.loads.statics, mesh, gear) or Fraction(0)

    def _next_balance(
        self, stage: Stage, found: list[Mesh], waiting: list[Mesh]
    ) -> _Balance | None:
        """A link other than a carrier, on which just one force is still unknown."""
        train, outer = self.train, self.torques.on_stages.get(stage, {})
        loaded = [mesh for mesh in stage.meshes if self.loads.statics.moments[mesh] != 0]
        carriers = {train.holders[mesh] for mesh in stage.meshes}
        options = []
        for body in dict.fromkeys((*stage.inputs, *stage.bodies)):
            wheels = {m: g for m in loaded for g in m.gears if train.body_of(g) == body}
            unknown = [mesh for mesh in wheels if mesh not in found]
            if body in carriers or len(unknown) != 1 or unknown[0] not in waiting:
                continue
            is_worm = any(m.type == "worm" and g == worm_of(train, m) for m, g in wheels.items())
            takes_torque = sum(self._moment(mesh, gear) for mesh, gear in wheels.items()) != 0
            if not is_worm and takes_torque == (body in outer):
                options.append(_Balance(body, unknown[0], wheels))
        # The shortest balance first, and of those one that needs no further torque.
        return min(
            options,
            key=lambda b: (len(b.wheels) > 2, bool(found) and b.body in outer),
            default=None,
        )

    def _force_step(self, stage: Stage, mesh: Mesh, balance: _Balance | None) -> Step:
        return Step(
            self._force(mesh).name,
            answer_for(self.loads.forces[mesh] or 0),
            force_words(self.train, mesh),
            "forces",
            symbol=Symbol("F", ratio_symbol(*mesh.gears).sub),
            unit="N",
            formula=self._solved(stage, balance) if balance else None,
            tolerance=_FORCE,
            signed=False,
            weight=weights.FORCE
            if not balance or self._has_torque(stage, balance)
            else weights.FURTHER_FORCE,
            working=tuple(self._working(stage, balance)),
        )

    def _has_torque(self, stage: Stage, balance: _Balance) -> bool:
        return balance.body in self.torques.on_stages.get(stage, {})

    def _planets(self, mesh: Mesh) -> list[Formula]:
        several = (c for c in carriers_over(self.train, mesh) if self.train.planet_count(c) > 1)
        return [Ref(f"planets.{carrier}") for carrier in several]

    def _solved(self, stage: Stage, balance: _Balance) -> Formula:
        body, mesh, wheels = balance
        moments = {other: self._moment(other, gear) for other, gear in wheels.items()}
        own, planets = moments.pop(mesh), self._planets(mesh)
        lever = diameter(self.names, wheels[mesh])
        is_idler = len(moments) == len({*wheels.values()}) == 1 and not self._has_torque(
            stage, balance
        )
        if is_idler and self._planets(other := next(iter(moments))) == planets:
            return self._force(other)
        is_shared = any(self._planets(other) != planets for other in moments) or self._has_torque(
            stage, balance
        )
        terms = [
            (
                moment / own,
                product(
                    [
                        *self._planets(other) * is_shared,
                        self._force(other),
                        diameter(self.names, wheels[other]),
                    ]
                ),
            )
            for other, moment in moments.items()
        ]
        if self._has_torque(stage, balance):
            terms.insert(
                0, (-(own + sum(moments.values())) / own, self._doubled_torque(stage, body))
            )
        if is_shared and planets:
            slip = Slip("planets-not-sharing", (self.names.carriers[self.train.holders[mesh]],))
            lever = product([*planets, lever]).slipping(slip, lever)
        return _signed_sum([(-share, term) for share, term in terms]) / lever

    def _doubled_torque(self, stage: Stage, body: str) -> Formula:
        """In N·mm, so that it goes with diameters."""
        torque = self.torques.on_stages[stage][body]
        if torque != INPUT_TORQUE:
            inner = torque.inner if isinstance(torque, Negative) else torque
            symbol = Symbol("M", self.names.member(stage, body))
            size = converted(symbol, call("abs", inner), "N·m")
        else:
            size = call("abs", torque)
        halved = (2000 * size).slipping(Slip("diameter-for-radius"), 1000 * size)
        return halved.slipping(UNITS_MIXED, 2 * size)

    def _working(self, stage: Stage, balance: _Balance | None) -> Iterator[Text]:
        if not balance:
            yield Text(
                "No link has only one unknown force here. Write the balance of moments for each "
                "link of the stage, and solve the equations together."
            )
            return
        link = self.names.link_words(balance.body)
        if not self._has_torque(stage, balance):
            yield Text("The tooth forces on {link} balance about its own axis.", link=link)
            return
        yield Text(
            "The torque that passes through {link} balances the forces on its teeth.", link=link
        )
        yield _IN_MM
        if self._planets(balance.mesh):
            yield Text("The planets share the load equally.")

    def _pin_step(self, planet: str, forces: Mapping[Mesh, Fraction]) -> Step:
        whole = sum(forces.values())
        terms = [(force / whole, self._force(mesh)) for mesh, force in forces.items()]
        formula = _signed_sum(terms)
        adds = all(share > 0 for share, _ in terms)
        parts = tuple(self.train.gears_on(planet))
        if len(terms) == 2:
            (_, one), (_, other) = terms
            wrong = [one, other, call("abs", one - other)] if adds else [one + other]
            # Equal forces have no difference to go on with.
            for variant, value in enumerate(wrong[:1] if len({*forces.values()}) == 1 else wrong):
                formula = formula.slipping(Slip("pin-forces", parts, variant), value)
        return Step(
            f"pin_load.{planet}",
            answer_for(self.loads.pin_loads[planet]),
            pin_words(self.names, planet),
            "forces",
            symbol=Symbol("R", self.names.label(planet)),
            unit="N",
            formula=formula,
            signed=False,
            weight=weights.PIN_LOAD,
            working=(
                Text(
                    "The pin balances the planet's tooth forces. Their moments about the pin "
                    "cancel, "
                    "so on opposite sides of it they point one way, and on one side they are "
                    "opposed."
                )
                if len(terms) == 2
                else Text(
                    "The pin balances the planet's tooth forces, each taken with its direction."
                ),
            ),
        )


def _signed_sum(terms: list[tuple[Fraction, Formula]]) -> Formula:
    """Sizes, each added or subtracted as the number beside it is positive or negative."""
    return total([t for sign, t in terms if sign > 0] + [-t for sign, t in terms if sign < 0])
