"""What `solve` says about a `planetary-design` file: its most compact designs."""

from collections.abc import Sequence
from typing import Any

from exercises.families.planetary_design.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.mechanisms.gears.notation import primed
from exercises.tasks.reports import Report, Table
from solver.design.brief import Brief
from solver.design.results import Solution
from solver.design.search import largest_searched
from solver.power.wheels import Wheels


def no_design(brief: Brief) -> Text:
    return Text(
        "No design up to {limit} modules across meets every condition. Try fewer planets, a wider "
        "tolerance or another scheme.",
        limit=largest_searched(brief),
    )


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    table = design_table(solution.brief, solution.designs)
    return Report(
        solution.results, [table], [] if solution.designs else [no_design(solution.brief)]
    )


def design_table(brief: Brief, designs: Sequence[Wheels]) -> Table:
    rows = [
        (*map(str, wheels.teeth), number_text(brief.ratio_of(wheels) or 0, 5), str(wheels.size))
        for wheels in designs
    ]
    counts = [f"z{primed(name)}" for name in brief.wheel_names]
    header = (*counts, "i", gettext("Diameter, modules"))
    return Table(gettext("The most compact designs"), header, rows)
