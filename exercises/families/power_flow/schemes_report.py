"""What `solve` says about a `planetary-schemes` file: the catalogue, or the trains for a ratio."""

from fractions import Fraction
from typing import Any

from exercises.families.power_flow.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.tasks.reports import Report, Table, exact_text
from solver.power.catalogue import OpenScheme, Scheme
from solver.power.scheme_results import Solution
from solver.power.search import Candidate

_PLACES = {"single": Text("single"), "outer": Text("outer coupled"), "inner": Text("inner coupled")}


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    if not solution.ratio:
        return Report(solution.results, _catalogue_tables(solution.closed, solution.opened))
    nothing = Text("No scheme reaches this ratio. Widen “basic_ratios”.")
    table = _train_table(solution.ratio, solution.candidates)
    return Report(solution.results, [table], [] if solution.candidates else [nothing])


def _catalogue_tables(closed: list[Scheme], opened: list[OpenScheme]) -> list[Table]:
    rows = [
        (
            scheme.name,
            ", ".join(str(_PLACES[place]) for place in scheme.group),
            gettext("circulates") if scheme.circulates else gettext("does not circulate"),
        )
        for scheme in closed
    ]
    return [
        Table(
            gettext("Two couplings: the members on the single, outer and inner shafts"),
            (gettext("Scheme"), gettext("Summing shafts"), gettext("Power, single shaft fixed")),
            rows,
        ),
        Table(
            gettext("One coupling: the members that are coupled"),
            (gettext("Scheme"), gettext("Summing ends coupled")),
            [(scheme.name, str(scheme.group)) for scheme in opened],
        ),
    ]


def _train_table(ratio: Fraction, found: list[Candidate]) -> Table:
    rows = [
        (
            candidate.scheme,
            "; ".join(", ".join(d.shafts) for d in candidate.flow.train.differentials),
            "; ".join(exact_text(d.basic_ratio) for d in candidate.flow.train.differentials),
            number_text(candidate.flow.efficiency),
            number_text(candidate.flow.circulating_power),
        )
        for candidate in found
    ]
    header = (
        gettext("Scheme"),
        gettext("Shafts of a, b, H"),
        "i₀",
        gettext("Efficiency of the train"),
        gettext("Circulating power"),
    )
    title = gettext("Trains with the ratio {ratio}: A drives B, and C is fixed", ratio=ratio)
    return Table(title, header, rows)
