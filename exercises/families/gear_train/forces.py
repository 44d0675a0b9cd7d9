"""The steps that find tooth forces, from the balance of one link at a time."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exercises.families.gear_train import weights
from exercises.families.gear_train.sizes import diameter
from exercises.families.gear_train.torques import Torques
from exercises.formula import tree
from exercises.formula.tree import Formula, Ref, Slip, Symbol, call, product
from exercises.language.i18n import Text
from exercises.mechanisms.gears.crossed_axes import worm_of
from exercises.mechanisms.gears.notation import primed, ratio_symbol
from exercises.mechanisms.gears.real_units import INPUT_TORQUE, UNITS_MIXED, answer_for
from exercises.tasks import STANDARD, Given, Step, Tolerance
from solver.gears.stages import Stage
from solver.gears.statics import carriers_over, moment_on
from solver.gears.train import GearTrain, Mesh

_PLANETS = Text("Planets")
# After a slip, a student's own forces may cancel to nothing but rounding.
_FORCE = Tolerance(STANDARD.band, STANDARD.relative, Fraction(1, 100_000))


def force(train: GearTrain, mesh: Mesh) -> Ref:
    """Numbered as in the file's `meshes`, which has the rack's too."""
    index, rack = train.meshes.index(mesh), train.rack
    return Ref(f"tangential_force.{index + 1 + bool(rack and rack.place <= index)}")


def force_words(train: GearTrain, mesh: Mesh) -> Text:
    pair = primed(f"{mesh.first}–{mesh.second}")
    if mesh.flexible:
        return Text("Effective pull of belt or chain {mesh}", mesh=pair)
    if mesh.type == "worm":
        wheel = mesh.other(worm_of(train, mesh))
        return Text("Tangential force on worm wheel {name}", name=primed(wheel))
    return Text("Tangential force in mesh {mesh}", mesh=pair)


def doubled(torque: Formula) -> Formula:
    """Twice a torque in N·mm, which over a diameter gives the force."""
    halved = (2000 * torque).slipping(Slip("diameter-for-radius"), 1000 * torque)
    return halved.slipping(UNITS_MIXED, 2 * torque)


def signed_sum(terms: Sequence[tuple[Fraction, Formula]]) -> Formula:
    """Sizes, each added or subtracted as the number beside it is positive or negative."""
    return tree.total([t for sign, t in terms if sign > 0] + [-t for sign, t in terms if sign < 0])


class _Balance(NamedTuple):
    """The moments about one link's axis, of which only that of `mesh` is still unknown."""

    body: str
    mesh: Mesh
    wheels: dict[Mesh, str]
    """Each loaded mesh → its wheel on the link."""
    torque: Formula | None
    """What the rest of the train puts on the link."""


class Forces:
    def __init__(self, torques: Torques) -> None:
        self.torques, self.names, self.loads = torques, torques.names, torques.loads
        self.train = torques.analysis.train

    def givens(self, stages: Sequence[Stage]) -> Iterator[Given]:
        meshes = [mesh for stage in stages for mesh in stage.meshes if self.loads.forces[mesh]]
        names = self.names.carriers
        for carrier in dict.fromkeys(c for m in meshes for c in carriers_over(self.train, m)):
            symbol = Symbol("k", names[carrier] if len(names) > 1 else "")
            count = Fraction(self.train.planet_count(carrier))
            yield Given(f"planets.{carrier}", symbol, count, _PLANETS)

    def steps(self, stage: Stage) -> Iterator[Step]:
        waiting = [mesh for mesh in stage.meshes if self.loads.forces[mesh]]
        found: list[Mesh] = []
        while waiting:
            ready = [one for one in self._balances(stage, found) if one.mesh in waiting]
            # The shortest balance first, and then one that needs no further torque.
            ready.sort(key=lambda one: (len(one.wheels) > 2, bool(found and one.torque)))
            balance = ready[0] if ready else None
            mesh = balance.mesh if balance else waiting[0]
            yield self._step(stage, mesh, balance)
            waiting.remove(mesh)
            found.append(mesh)

    def _moment(self, mesh: Mesh, gear: str) -> Fraction:
        return moment_on(self.train, self.loads.statics, mesh, gear) or Fraction(0)

    def _balances(self, stage: Stage, found: list[Mesh]) -> Iterator[_Balance]:
        """Those with one unknown force, from the input on. Carriers and worms have none here."""
        train, outer = self.train, self.torques.on_stages.get(stage, {})
        loaded = [mesh for mesh in stage.meshes if self.loads.statics.moments[mesh] != 0]
        carriers = {train.holders[mesh] for mesh in stage.meshes}
        for body in dict.fromkeys((*stage.inputs, *stage.bodies)):
            wheels = {m: g for m in loaded for g in m.gears if train.body_of(g) == body}
            unknown = [mesh for mesh in wheels if mesh not in found]
            is_worm = any(m.type == "worm" and g == worm_of(train, m) for m, g in wheels.items())
            if (
                body in carriers
                or is_worm
                or len(unknown) != 1
                or any(map(train.is_jammed, wheels))
            ):
                continue
            if body in outer or not sum(self._moment(*wheel) for wheel in wheels.items()):
                yield _Balance(body, unknown[0], wheels, outer.get(body))

    def _step(self, stage: Stage, mesh: Mesh, balance: _Balance | None) -> Step:
        return Step(
            force(self.train, mesh).name,
            answer_for(self.loads.forces[mesh] or 0),
            force_words(self.train, mesh),
            "forces",
            symbol=Symbol("F", ratio_symbol(*mesh.gears).sub),
            unit="N",
            formula=self._solved(stage, balance) if balance else None,
            tolerance=_FORCE,
            signed=False,
            weight=weights.FURTHER_FORCE if balance and not balance.torque else weights.FORCE,
            working=tuple(self._working(balance)),
        )

    def _planets(self, mesh: Mesh) -> list[Formula]:
        several = (c for c in carriers_over(self.train, mesh) if self.train.planet_count(c) > 1)
        return [Ref(f"planets.{carrier}") for carrier in several]

    def _solved(self, stage: Stage, balance: _Balance) -> Formula:
        body, mesh, wheels, torque = balance
        moments = {other: self._moment(other, gear) for other, gear in wheels.items()}
        own, planets = moments.pop(mesh), self._planets(mesh)
        # Where every term has the same number of planets, it cancels.
        counts_planets = bool(torque) or any(self._planets(other) != planets for other in moments)
        if not counts_planets and len(moments) == len({*wheels.values()}) == 1:
            return force(self.train, *moments)
        terms = []
        if torque:
            size = self._size(torque, self.names.member(stage, body))
            terms.append(((own + sum(moments.values())) / own, doubled(size)))
        for other, moment in moments.items():
            factors = [force(self.train, other), diameter(self.names, wheels[other])]
            terms.append((-moment / own, product(self._planets(other) * counts_planets + factors)))
        lever = diameter(self.names, wheels[mesh])
        if counts_planets and planets:
            slip = Slip("planets-not-sharing", (self.names.carriers[self.train.holders[mesh]],))
            lever = product([*planets, lever]).slipping(slip, lever)
        return signed_sum(terms) / lever

    def _size(self, torque: Formula, member: str) -> Formula:
        if torque == INPUT_TORQUE:
            return call("abs", torque)
        unsigned = torque.inner if isinstance(torque, tree.Negative) else torque
        return tree.converted(Symbol("M", member), call("abs", unsigned), "N·m")

    def _working(self, balance: _Balance | None) -> Iterator[Text]:
        if not balance:
            yield Text(
                "No link has only one unknown force here. Write the balance of moments for each "
                "link of the stage, and solve the equations together."
            )
            return
        link = self.names.link_words(balance.body)
        if not balance.torque:
            yield Text("The tooth forces on {link} balance about its own axis.", link=link)
            return
        yield Text(
            "The torque that passes through {link} balances its tangential forces.", link=link
        )
        yield Text("A force acts at the pitch radius, which is $d/2000$ in metres.")
        if self._planets(balance.mesh):
            yield Text("The planets share the load equally.")
