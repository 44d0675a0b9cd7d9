"""A power flow as tables."""

from collections.abc import Sequence

from exercises.language.i18n import gettext, number_text
from exercises.tasks.reports import Table, exact_text
from solver.power.flow import PowerFlow
from solver.power.results import summing_shafts
from solver.power.train import MEMBERS, End


def flow_summary(flow: PowerFlow, with_losses: bool = True) -> list[tuple[str, str]]:
    def efficiency(direction: PowerFlow) -> str:
        return number_text(direction.efficiency, 5) if direction.running else gettext("0: it locks")

    rows = [(gettext("Circulating power"), exact_text(flow.circulating_power))]
    if with_losses:
        rows.append((gettext("Efficiency of the train"), efficiency(flow)))
        if flow.reverse:
            rows.append((gettext("Efficiency in reverse"), efficiency(flow.reverse)))
    return rows


def differential_table(
    flow: PowerFlow, names: Sequence[str] = (), with_losses: bool = True
) -> Table:
    rows = []
    for index, (differential, summing) in enumerate(
        zip(flow.train.differentials, summing_shafts(flow.train), strict=True)
    ):
        row = [
            names[index] if names else str(index + 1),
            ", ".join(differential.shafts),
            number_text(differential.basic_ratio),
            summing or "",
            _relative_flow(flow, index),
        ]
        lost = number_text(flow.running.losses[index], 3) if flow.running else ""
        rows.append(row + [number_text(differential.basic_efficiency), lost] * with_losses)
    header = ["", gettext("Shafts of a, b, H"), "i₀", gettext("Summing"), gettext("Relative power")]
    title = gettext("Differentials, with powers as shares of the input's")
    return Table(title, header + ["η₀", gettext("Loss")] * with_losses, rows)


def _relative_flow(flow: PowerFlow, index: int) -> str:
    differential, power = flow.train.differentials[index], flow.relative_powers[index]
    if not power:
        has_load = any(flow.torques[End(index, member)] for member in MEMBERS)
        return gettext("turns as a block") if has_load else gettext("idles")
    source, target = (differential.a, differential.b)[:: 1 if power > 0 else -1]
    return f"{source} → {target}: {number_text(abs(power))}"


def end_table(flow: PowerFlow) -> Table:
    rows = [
        (
            str(end.differential + 1),
            "abH"[end.member],
            flow.train.shaft(end),
            exact_text(torque),
            exact_text(flow.powers[end]),
        )
        for end, torque in flow.torques.items()
    ]
    header = ("", "", gettext("Shaft"), gettext("Torque"), gettext("Power entering"))
    return Table(gettext("Shaft ends, for unit input without losses"), header, rows)
