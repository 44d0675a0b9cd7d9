"""The power analysis that `solve` adds to a gear train's report."""

from exercises.language.i18n import gettext, number_text
from exercises.mechanisms.gears.power_tables import differential_table, flow_summary
from exercises.tasks.reports import Table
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
        summary.append((gettext("Efficiency of the train"), words))
    return [Table(gettext("Power flow"), (), summary), differential_table(flow, (), with_losses)]
