from collections import Counter
from fractions import Fraction

import pytest

from exercises.families.power_flow.schemes_report import report
from exercises.language.i18n import InputError
from solver.power.catalogue import one_coupling_schemes, two_coupling_schemes
from tests.support.compound_trains import compound, flow_of, kreines_efficiency, speeds_by_numpy

KIND = {"kind": "planetary-schemes"}


def test_the_catalogue_has_the_textbook_counts():
    found = report(KIND).results
    closed, opened = found["two_couplings"], found["one_coupling"]
    groups = Counter(tuple(scheme["summing_shafts"]) for scheme in closed)
    assert len({scheme["scheme"] for scheme in closed}) == 21
    assert sorted(groups.values()) == [3, 3, 3, 4, 4, 4]
    assert sum(not scheme["circulates"] for scheme in closed) == 8
    assert Counter(scheme["summing_ends_coupled"] for scheme in opened) == {0: 3, 1: 2, 2: 1}


@pytest.mark.parametrize("scheme", two_coupling_schemes(), ids=lambda scheme: scheme.name)
def test_computed_flows_obey_the_one_summing_shaft_rule(scheme):
    for couplings in scheme.drives():
        for ratios in (("-2", "-37/10"), ("-13/2", "-8/5")):
            mechanism = compound(*zip(couplings, ratios, strict=True))
            flow = flow_of(mechanism)
            in_series = len(flow.train.ends["C"]) == 2
            coupled = sum(len(flow.train.ends[carrier]) == 2 for _, _, carrier in couplings)
            assert scheme.circulates == (coupled != 1)
            assert bool(flow.circulating_power) == (scheme.circulates and not in_series)
            expected = max(0, kreines_efficiency(mechanism))
            assert float(flow.efficiency) == pytest.approx(expected)


@pytest.mark.parametrize("scheme", one_coupling_schemes(), ids=lambda scheme: scheme.name)
def test_one_coupling_leaves_two_freedoms_with_a_shaft_fixed_and_has_no_loop(scheme):
    differentials = zip(scheme.couplings("AEBC"), (-3, -4), strict=True)
    flow = flow_of(compound(*differentials, speeds={"A": 900, "E": 100}))
    assert (flow.motion.mobility, flow.circulating_power) == (2, 0)


@pytest.mark.parametrize("ratio", ["5", "-27", "3/10"])
def test_every_train_found_has_the_wanted_ratio_and_the_best_comes_first(ratio):
    trains = report(KIND | {"ratio": ratio, "intervals": 4}).results["trains"]
    efficiencies = [kreines_efficiency(train["mechanism"]) for train in trains]
    assert len(trains) > 5
    assert [train["efficiency"] for train in trains] == pytest.approx(efficiencies)
    assert efficiencies == pytest.approx(sorted(efficiencies, reverse=True))
    for train in trains:
        assert 1 / speeds_by_numpy(train["mechanism"])["B"] == pytest.approx(float(Fraction(ratio)))
        assert all(-8 <= Fraction(basic) <= -1.5 for basic in train["basic_ratios"])


def test_the_search_finds_each_drive_that_is_known_to_reach_the_ratio():
    for scheme in two_coupling_schemes()[::4]:
        couplings = next(scheme.drives())
        ratio = flow_of(compound(*zip(couplings, ("-23/10", "-41/10"), strict=True))).motion.ratio
        wish = KIND | {"ratio": str(ratio), "intervals": 1, "basic_efficiency": 1}
        drives = [
            [(d["a"], d["b"], d["carrier"]) for d in train["mechanism"]["differentials"]]
            for train in report(wish).results["trains"]
        ]
        assert couplings in drives


@pytest.mark.parametrize(
    "change", [{"ratio": 1}, {"basic_ratios": [-3, 2]}, {"basic_efficiency": 0}, {"intervals": 101}]
)
def test_a_bad_wish_is_refused_at_its_key(change):
    with pytest.raises(InputError) as refusal:
        report(KIND | {"ratio": 5} | change)
    assert str(refusal.value.cause).startswith(next(iter(change)))
