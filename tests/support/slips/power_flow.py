"""Slips on compound planetaries, from speeds and torques that numpy solves for."""

from math import prod

import numpy as np

from tests.support.cases import load
from tests.support.compound_trains import basic_ratios, kreines_efficiency, speeds_by_numpy

MEMBERS = ("a", "b", "carrier")
TWO_LOOPS = load("faulty_planetaries")["two loops"]["mechanism"]
# 100 N·m at the sun, a ratio of 4, and an efficiency of (1 + 3·0.9)/4.
LOADED = {
    "kind": "compound-planetary",
    "differentials": [
        {"a": "in", "b": "O", "carrier": "out", "basic_ratio": -3, "basic_efficiency": 0.9}
    ],
    "fixed": ["O"],
    "input": "in",
    "output": "out",
    "speeds": {"in": 955},
    "load": {"power": 10_000},
}
BY_HAND = [
    (LOADED, "rpm-for-radians", "input_torque", "10000/955"),
    (LOADED, "units-mixed", "input_torque", "0.1"),
    (LOADED, "units-mixed", "output_power", "9250"),
    (LOADED, "load-torque-sign", "output_torque", "370"),
    (LOADED, "efficiency-misplaced", "output_torque", "-400"),
    (LOADED, "torque-divided-by-ratio", "output_torque", "-25*0.925"),
    (LOADED, "holding-torque-sum", "holding_torque", "470"),
]


def _end_names(index, count):
    carrier = f"H{index + 1}" if count > 1 else "H"
    return [f"end_torque.{name}" for name in (3 * index + 1, 3 * index + 3, carrier)]


def _torques(file):
    """A row for each differential, with a torque of 1 on the input shaft."""
    shares = np.array([[1, -ratio, ratio - 1] for ratio in basic_ratios(file)])
    shafts = np.array([[d[member] for member in MEMBERS] for d in file["differentials"]])
    free = sorted(set(shafts.flat) - {*file["fixed"], file["output"]})
    balance = [(shares * (shafts == shaft)).sum(axis=1) for shaft in free]
    return shares * np.linalg.solve(balance, [s == file["input"] for s in free])[:, None]


def _in_torques(task, torques):
    """The sheet gives one torque, and asks for the others a differential at a time."""
    (given,) = (g for g in task.givens if g.name.startswith("end_torque."))
    names = [_end_names(index, len(torques)) for index in range(len(torques))]
    torques = torques * float(given.value) / torques[np.array(names) == given.name]
    order = [given.name, *task.step]
    speeds = speeds_by_numpy(task.mechanism)
    for index, d in enumerate(task.mechanism["differentials"]):
        own, ratio = torques[index], basic_ratios(task.mechanism)[index]
        first, second, _ = sorted(range(3), key=lambda end, i=index: order.index(names[i][end]))
        yield "coupling-sign", names[index][first], -own[first]
        yield "torque-sign", names[index][second], -own[second]
        if ratio > 0:
            shares = 1, ratio, -ratio - 1
            as_if_negative = own[first] * shares[second] / shares[first]
            yield "carrier-as-summing-shaft", names[index][second], as_if_negative
            carrier = names[index][2].replace("end_torque.", "carrier-")
            yield "carrier-as-summing-shaft", f"summing_shaft.{index + 1}", carrier
        if d["a"] not in task.mechanism["fixed"]:
            power = own[0] * speeds[d["a"]]
            yield "absolute-for-relative-power", f"relative_power.{index + 1}", power


def _with_carriers_held(task, speeds):
    """Each speed comes from the first differential whose other two speeds are known by then."""
    file = task.mechanism
    found = {*file["fixed"], file["input"], file["output"]}
    for shaft in (name.removeprefix("speed.") for name in task.step if name.startswith("speed.")):
        ready = [
            (d, ratio)
            for d, ratio in zip(file["differentials"], basic_ratios(file), strict=True)
            if {d[member] for member in MEMBERS} - found == {shaft}
        ]
        found.add(shaft)
        for d, ratio in ready[:1]:
            if shaft != d["carrier"] and not {d["a"], d["b"]} & set(file["fixed"]):
                held = ratio * speeds[d["b"]] if shaft == d["a"] else speeds[d["a"]] / ratio
                yield "carrier-taken-as-held", f"speed.{shaft}", held


def _on_the_loop(file, torques, speeds):
    """Two differentials pass power round through the two moving shafts that they share."""
    first, second = (
        {d[m]: t * speeds[d[m]] / speeds[file["input"]] for m, t in zip(MEMBERS, row, strict=True)}
        for d, row in zip(file["differentials"], torques, strict=True)
    )
    shared = first.keys() & second.keys() - set(file["fixed"])
    passed_on = all(first[shaft] * second[shaft] < 0 for shaft in shared)
    if len(shared) == 2 and passed_on and prod(first[shaft] for shaft in shared) < 0:
        flows = [abs(powers[shaft]) for powers in (first, second) for shaft in shared]
        yield "largest-flow-on-loop", "circulating_power", max(flows)


def loop_powers(file):
    """The smallest flow on each directed loop, by following the arrows of power."""
    speeds, arrows = speeds_by_numpy(file), {}
    for index, (d, row) in enumerate(zip(file["differentials"], _torques(file), strict=True)):
        for member, torque in zip(MEMBERS, row, strict=True):
            if abs(power := torque * speeds[d[member]] / speeds[file["input"]]) > 1e-9:
                arrows[(d[member], index) if power > 0 else (index, d[member])] = abs(power)
    loops, walks = set(), [[arrow] for arrow in arrows]
    for walk in walks:
        if walk[-1][1] == walk[0][0]:
            loops.add(frozenset(walk))
        elif walk[-1][1] not in [source for source, _ in walk]:
            walks += [[*walk, arrow] for arrow in arrows if arrow[0] == walk[-1][1]]
    return sorted(min(arrows[arrow] for arrow in loop) for loop in loops)


def with_several_loops(file):
    *weaker, strongest = loop_powers(file) or [0]
    for wrong in [*weaker, sum(weaker) + strongest] if weaker else ():
        yield "wrong-loop", "circulating_power", wrong


def power_flow(task):
    file = task.mechanism
    differentials = file["differentials"]
    yield (
        "efficiencies-multiplied",
        "efficiency",
        prod(d["basic_efficiency"] for d in differentials),
    )
    for number, ratio in enumerate(basic_ratios(file), 1):
        yield "basic-ratio-sign", f"basic_ratio.{number}", -ratio
        yield "inverted-basic-ratio", f"basic_ratio.{number}", 1 / ratio
    if "ratio" not in task.step:
        return
    speeds, torques = speeds_by_numpy(file), _torques(file)
    ratio = speeds[file["input"]] / speeds[file["output"]]
    yield "ratio-sign", "ratio", -ratio
    yield "inverted-torque-ratio", "ratio", 1 / ratio
    yield from _in_torques(task, torques)
    yield from _with_carriers_held(task, speeds)
    if len(differentials) == 2:
        yield from _on_the_loop(file, torques, speeds)
    yield from with_several_loops(file)
    for index, (d, basic) in enumerate(zip(differentials, basic_ratios(file), strict=True)):
        loss = d["basic_efficiency"] ** np.sign(
            torques[index, 0] * (speeds[d["a"]] - speeds[d["carrier"]])
        )
        yield "wrong-exponent", f"losses.ratio.{index + 1}", basic / loss
        yield "exponents-kept-in-reverse", f"reverse.ratio.{index + 1}", basic * loss
    gaining = [d | {"basic_efficiency": 1 / d["basic_efficiency"]} for d in differentials]
    yield "wrong-exponent", "efficiency", kreines_efficiency(file | {"differentials": gaining})
