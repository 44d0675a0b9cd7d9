"""What `solve` says about a `planetary-design` file: its most compact designs."""

from collections.abc import Sequence
from typing import Any

from exercises.families.planetary_design.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.mechanisms.gears.notation import primed
from exercises.tasks.reports import Report, Table
from solver.design.brief import CARRIER, Brief, read_brief
from solver.design.search import LARGEST_SIZE, most_compact, size
from solver.gears.file import write_train
from solver.power.wheels import Wheels

_DESIGNS_LISTED = 10
NO_DESIGN = Text(
    "No design up to {limit} modules across meets every condition. Try fewer planets, a wider "
    "tolerance or another scheme.",
    limit=LARGEST_SIZE,
)


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        brief = read_brief(mechanism)
    found = most_compact(brief, _DESIGNS_LISTED)
    designs = [
        {
            "teeth": dict(zip(brief.wheel_names, wheels.teeth, strict=True)),
            "ratio": str(brief.ratio_of(wheels)),
            "size": size(wheels),
            "mechanism": write_train(wheels.gear_train(brief.input, brief.output))
            | {"planets": {CARRIER: brief.planets}},
        }
        for wheels in found
    ]
    results = {"teeth": designs[0]["teeth"]} if designs else {}
    warnings = [] if found else [NO_DESIGN]
    return Report(results | {"designs": designs}, [design_table(brief, found)], warnings)


def design_table(brief: Brief, designs: Sequence[Wheels]) -> Table:
    rows = [
        (*map(str, wheels.teeth), number_text(brief.ratio_of(wheels) or 0, 5), str(size(wheels)))
        for wheels in designs
    ]
    counts = [f"z{primed(name)}" for name in brief.wheel_names]
    header = (*counts, "i", gettext("Diameter, modules"))
    return Table(gettext("The most compact designs"), header, rows)
