"""The power analysis and the loads that `solve` adds to a gear train's report."""

from exercises.families.gear_train.forces import force_words
from exercises.families.gear_train.pins import pin_words
from exercises.families.gear_train.rack import rack_force_words
from exercises.families.gear_train.torques import other_torque_words
from exercises.language.i18n import Text, gettext, number_text
from exercises.mechanisms.gears.notation import Notation
from exercises.mechanisms.gears.power_tables import differential_table, flow_summary
from exercises.mechanisms.gears.real_units import LOADS
from exercises.tasks.reports import Table, quantity_text
from solver.gears.loaded import Loads
from solver.gears.results import ASSUMED_EFFICIENCIES
from solver.gears.train import GearTrain
from solver.power.flow import PowerFlow
from solver.power.from_gears import losses_are_known


def flow_tables(train: GearTrain, flow: PowerFlow) -> list[Table]:
    with_losses = losses_are_known(train)
    summary = flow_summary(flow, with_losses)
    if with_losses:
        words = gettext(
            "{external} external, {internal} internal, {bevel} bevel",
            **{mesh: number_text(share) for mesh, share in ASSUMED_EFFICIENCIES.items()},
        )
        summary.append((gettext("Efficiency assumed for a mesh"), words))
    else:
        words = gettext("not found: it depends on the lead angle of a worm or helical wheel")
        if any(mesh.flexible for mesh in train.meshes):
            words = gettext("not found: the losses of a belt or a chain are not known")
        summary.append((gettext("Efficiency of the train"), words))
    return [Table(gettext("Power flow"), (), summary), differential_table(flow, (), with_losses)]


def load_table(train: GearTrain, loads: Loads) -> Table:
    names = Notation(train)
    torques = [
        (Text("Torque on the input"), loads.input_torque),
        (Text("Torque on the output"), loads.output_torque),
        *(
            (other_torque_words(names, shaft), torque)
            for shaft, torque in loads.other_torques.items()
        ),
        (Text("Holding torque of the frame"), loads.holding_torque),
    ]
    forces = [
        *((force_words(train, mesh), force) for mesh, force in loads.forces.items()),
        *((pin_words(names, planet), force) for planet, force in loads.pin_loads.items()),
        *([(rack_force_words(train.rack), loads.rack_force)] if train.rack else []),
    ]
    rows = [
        (str(words), quantity_text(float(size), unit))
        for unit, sizes in (("N·m", torques), ("N", forces))
        for words, size in sizes
        if size is not None
    ]
    return Table(str(LOADS), (), rows)
