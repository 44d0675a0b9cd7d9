"""What `solve` says about a `planetary-schemes` file: the catalogue, or the trains for a ratio."""

from fractions import Fraction
from typing import Any

from exercises.families.power_flow.wording import FAULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.tasks.reports import Report, Table, exact_text
from solver.power.catalogue import one_coupling_schemes, two_coupling_schemes
from solver.power.file import write_compound
from solver.power.search import Wish, read_wish, trains_for

_PLACES = {"single": Text("single"), "outer": Text("outer coupled"), "inner": Text("inner coupled")}


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        wish = read_wish(mechanism)
    return _trains(wish.ratio, wish) if wish.ratio else _catalogue()


def _catalogue() -> Report:
    closed, opened = two_coupling_schemes(), one_coupling_schemes()
    results = {
        "two_couplings": [
            {"scheme": s.name, "summing_shafts": list(s.group), "circulates": s.circulates}
            for s in closed
        ],
        "one_coupling": [{"scheme": s.name, "summing_ends_coupled": s.group} for s in opened],
    }
    rows = [
        (
            scheme.name,
            ", ".join(str(_PLACES[place]) for place in scheme.group),
            gettext("circulates") if scheme.circulates else gettext("does not circulate"),
        )
        for scheme in closed
    ]
    tables = [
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
    return Report(results, tables)


def _trains(ratio: Fraction, wish: Wish) -> Report:
    found = trains_for(ratio, wish)
    trains = [
        {
            "scheme": candidate.scheme,
            "basic_ratios": [str(d.basic_ratio) for d in candidate.flow.train.differentials],
            "efficiency": float(candidate.flow.efficiency),
            "circulating_power": str(candidate.flow.circulating_power),
            "mechanism": write_compound(candidate.flow.train),
        }
        for candidate in found
    ]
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
    nothing = Text("No scheme reaches this ratio. Widen “basic_ratios”.")
    results = {"ratio": str(ratio), "trains": trains}
    return Report(results, [Table(title, header, rows)], [] if found else [nothing])
