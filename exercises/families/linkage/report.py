"""What `solve` says about a linkage."""

from collections.abc import Iterator, Mapping
from math import hypot
from typing import Any

from exercises.families.linkage.faults import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.language.units import unit_label
from exercises.tasks.reports import Report, Table, quantity_text
from solver.linkage.file import LinkageFile
from solver.linkage.model import cross
from solver.linkage.results import Solution
from solver.linkage.sketch import points_in_line, unmeasured_links

_SLIGHT_OFFSET = 0.04
"""A share of a slider's distance from a pivot. A guide that misses by less may be a slip."""


def solved(mechanism: Any) -> Solution:
    with worded(FAULTS):
        return Solution(mechanism)


def report(mechanism: Any) -> Report:
    solution = solved(mechanism)
    results = solution.results
    tables = [_summary(results), *_motion_tables(results)]
    for position in results.get("cycle", ()):
        tables += [_summary(position), *_motion_tables(position)]
    return Report(results, tables, list(sketch_warnings(solution.file)))


def _numbers(*values: float) -> list[str]:
    return [quantity_text(value, None) for value in values]


def _headings(unit: str, *symbols: str) -> list[str]:
    return [f"{symbol}, {unit_label(unit)}" for symbol in symbols]


def _summary(results: Mapping[str, Any]) -> Table:
    rows = [(gettext("Crank angle"), quantity_text(results["angle"], "deg"))]
    if "driving_torque" in results:
        rows.append((gettext("Driving torque"), quantity_text(results["driving_torque"], "N·m")))
    return Table(gettext("Position"), (), rows)


def _motion_tables(results: Mapping[str, Any]) -> Iterator[Table]:
    yield Table(
        gettext("Links, anticlockwise positive"),
        ["", *_headings("rad/s", "ω"), *_headings("rad/s²", "ε")],
        [
            [link, *_numbers(speed, results["angular_accelerations"][link])]
            for link, speed in results["angular_velocities"].items()
        ],
    )
    yield Table(
        gettext("Points"),
        ["", *_headings("mm", "x", "y")],
        [[point, *_numbers(*at)] for point, at in results["points"].items()],
    )
    for title, key, letter, unit in (
        (gettext("Velocities"), "velocities", "v", "m/s"),
        (gettext("Accelerations"), "accelerations", "a", "m/s²"),
    ):
        header = ["", *_headings(unit, f"{letter}x", f"{letter}y", letter)]
        rows = [[point, *_numbers(*xy, hypot(*xy))] for point, xy in results[key].items()]
        yield Table(title, header, rows)
    if results["slides"]:
        header = ["", *_headings("deg", "φ"), *_headings("m/s", "v")]
        yield Table(
            gettext("Sliding, and Coriolis's acceleration"),
            [*header, *_headings("m/s²", "a", gettext("Coriolis's"))],
            [
                [
                    gettext("{link} on {guide}", link=one["link"], guide=one["on"]),
                    *_numbers(one["angle"], one["velocity"], one["acceleration"]),
                    *_numbers(hypot(*one["coriolis"])),
                ]
                for one in results["slides"]
            ],
        )


def sketch_warnings(file: LinkageFile) -> Iterator[Text]:
    """What had to be measured on a sketch, though its author may have drawn it roughly."""
    if not file.lengths:
        return
    sketch = file.sketch
    if links := unmeasured_links(sketch, file.lengths):
        yield Text(
            "The lengths do not settle the shapes of these links, so the rest was measured on the "
            "sketch: {links}.",
            links=links,
        )
    for slide in sketch.slides:
        if slide.on not in sketch.unturning:
            if not points_in_line(sketch, slide):
                yield Text(
                    "The slide of link {link} passes through no point of link {guide}, so its "
                    "offset was measured on the sketch.",
                    link=slide.link,
                    guide=slide.on,
                )
        elif slide.on == sketch.frame:
            for pivot in sketch.links[sketch.frame]:
                arm = sketch.slide_point(slide) - sketch.points[pivot]
                offset = abs(cross(slide.direction, arm))
                if 1e-4 * abs(arm) < offset < _SLIGHT_OFFSET * abs(arm):
                    yield Text(
                        "The guide of link {link} is where the sketch has it, {offset} mm from "
                        "point {point}.",
                        link=slide.link,
                        offset=offset,
                        point=pivot,
                    )
