"""Compound planetaries for tests, and second methods that share no code with the solver."""

from fractions import Fraction
from itertools import product

import numpy as np

from solver.power.file import read_compound
from solver.power.flow import power_flow
from solver.power.train import solve_speeds
from tests.support.cases import load

CASES = load("power_flows")


def compound(*differentials, fixed="C", input="A", output="B", **more):
    """Each differential is (its shafts as three letters, i0) or (shafts, i0, η0)."""
    listed = [
        dict(zip(("a", "b", "carrier"), shafts, strict=True))
        | {"basic_ratio": str(ratio), "basic_efficiency": rest[0] if rest else 0.97}
        for shafts, ratio, *rest in differentials
    ]
    ends = {"fixed": list(fixed), "input": input, "output": output}
    return {"kind": "compound-planetary", "differentials": listed, **ends, **more}


def flow_of(mechanism):
    train = read_compound(mechanism)
    return power_flow(train, solve_speeds(train))


def _willis(mechanism, ratios):
    shafts = sorted({d[key] for d in mechanism["differentials"] for key in ("a", "b", "carrier")})
    matrix = np.zeros((len(ratios), len(shafts)))
    for row, d, ratio in zip(matrix, mechanism["differentials"], ratios, strict=True):
        for key, factor in (("a", 1), ("b", -ratio), ("carrier", ratio - 1)):
            row[shafts.index(d[key])] += factor
    return shafts, matrix


def basic_ratios(mechanism):
    return [float(Fraction(d["basic_ratio"])) for d in mechanism["differentials"]]


def speeds_by_numpy(mechanism, ratios=None):
    shafts, matrix = _willis(mechanism, ratios or basic_ratios(mechanism))
    given = dict.fromkeys(mechanism["fixed"], 0) | mechanism.get("speeds", {mechanism["input"]: 1})
    rows = [[shaft == name for shaft in shafts] for name in given]
    right = [0] * len(matrix) + [float(Fraction(speed)) for speed in given.values()]
    return dict(zip(shafts, np.linalg.solve(np.vstack([matrix, rows]), right), strict=True))


def kreines_efficiency(mechanism):
    """η = i(i0·η0^x)/i(i0), with x the sign of ∂ln i/∂ln i0. It uses speeds and no torque."""

    def ratio(ratios):
        speeds = speeds_by_numpy(mechanism, ratios)
        return speeds[mechanism["input"]] / speeds[mechanism["output"]]

    ratios, lossy = basic_ratios(mechanism), []
    for index, d in enumerate(mechanism["differentials"]):
        nudged = [r * (1 + 1e-7 * (place == index)) for place, r in enumerate(ratios)]
        exponent = np.sign(ratio(nudged) / ratio(ratios) - 1)
        lossy.append(ratios[index] * d["basic_efficiency"] ** exponent)
    return ratio(lossy) / ratio(ratios)


def possible_efficiencies(mechanism):
    """Tries every choice of exponents, and keeps those in which no differential makes power."""
    speeds, found = speeds_by_numpy(mechanism), []
    ratios, differentials = basic_ratios(mechanism), mechanism["differentials"]
    for exponents in product((1, -1), repeat=len(ratios)):
        lossy = [
            r * d["basic_efficiency"] ** x
            for r, d, x in zip(ratios, differentials, exponents, strict=True)
        ]
        shafts, shares = _willis(mechanism, lossy)
        free = [s for s in shafts if s not in (*mechanism["fixed"], mechanism["output"])]
        balance = shares[:, [shafts.index(s) for s in free]].T
        scales = np.linalg.solve(balance, [s == mechanism["input"] for s in free])
        powers = scales[:, None] * shares * [speeds[s] for s in shafts]
        if all(powers.sum(axis=1) >= -1e-9):
            found.append(-powers[:, shafts.index(mechanism["output"])].sum())
    return found
