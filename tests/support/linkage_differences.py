"""A linkage's motion from differences of its positions, with nothing of the solver's.

The solver moves rigid bodies. Here the unknowns are points, which keep their distances: each link
has three marks besides its own points, and each slide keeps two marks in line with two others.
"""

from itertools import combinations

import numpy as np

_STEP = 0.004
"""Radians of the crank."""


class Marks:
    def __init__(self, mechanism):
        self.names = list(mechanism["points"])
        at = [complex(*xy) for xy in mechanism["points"].values()]
        self.size = max(abs(a - b) for a, b in combinations(at, 2))
        self.own = {k: [self.names.index(p) for p in v] for k, v in mechanism["links"].items()}
        (self.pivot,) = set(self.own[mechanism["driver"]]) & set(self.own[mechanism["frame"]])

        def mark(link, place):
            at.append(place)
            self.own[link].append(len(at) - 1)
            return len(at) - 1

        self.lines = []
        for slide in mechanism.get("slides", ()):
            along = self.size * np.exp(1j * np.radians(slide["angle"]))
            ends = [
                (slide["on"], -1),
                (slide["on"], 1),
                (slide["link"], -0.7),
                (slide["link"], 0.6),
            ]
            a, b, c, d = (mark(link, at[self.pivot] + share * along) for link, share in ends)
            self.lines += [(a, b, c), (a, b, d)]
        self.corners, self.bars = {}, []
        for link, own in self.own.items():
            corners = [mark(link, at[self.pivot] + self.size * z) for z in (1.3, 1.2j, -0.9 - 0.8j)]
            self.corners[link] = corners
            self.bars += {(min(a, b), max(a, b)) for a in own for b in corners if a != b}
        self.start = np.array(at)
        self.crank = self.own[mechanism["driver"]]
        held = {*self.crank, *self.own[mechanism["frame"]]}
        self.free = [index for index in range(len(at)) if index not in held]

    def misses(self, at):
        """`at` has a row for each of several positions."""
        one, other = np.array(self.bars).T
        gaps = [abs(at[:, one] - at[:, other]) - abs(self.start[one] - self.start[other])]
        if self.lines:
            a, b, c = np.array(self.lines).T
            gaps.append(((at[:, c] - at[:, a]) / (at[:, b] - at[:, a])).imag * self.size)
        return np.hstack(gaps)

    def turned(self, turn):
        at, pivot = self.start.copy(), self.start[self.pivot]
        at[self.crank] = pivot + (at[self.crank] - pivot) * np.exp(1j * turn)
        nudges = np.vstack([np.eye(len(at))[self.free] * unit for unit in (1, 1j)])
        nudges *= 1e-7 * self.size
        for _ in range(20):
            misses = self.misses(at[None])[0]
            if abs(misses).max() < 1e-14 * self.size:
                return at
            slopes = self.misses(at + nudges) - misses
            at = at + np.linalg.solve(slopes @ slopes.T, slopes @ -misses) @ nudges
        raise AssertionError("The position was not found.")


def by_differences(mechanism):
    """The results that `solve` names, for a mechanism with exact points."""
    marks = Marks(mechanism)
    positions = np.array([marks.turned(n * _STEP) for n in range(-2, 3)])
    speed, gain = mechanism["speed"] * np.pi / 30, mechanism.get("acceleration", 0)

    def slope(values):
        return np.dot([1, -8, 0, 8, -1], values) / (12 * _STEP)

    def rates(values):
        bend = np.dot([-1, 16, -30, 16, -1], values) / (12 * _STEP**2)
        return slope(values) * speed, bend * speed**2 + slope(values) * gain

    found = {"velocities": {}, "accelerations": {}}
    found |= {"angular_velocities": {}, "angular_accelerations": {}}
    for index, name in enumerate(marks.names):
        if name not in mechanism["links"][mechanism["frame"]]:
            v, a = rates(positions[:, index] / 1000)
            found["velocities"][name] = [v.real, v.imag]
            found["accelerations"][name] = [a.real, a.imag]
    for link, (one, other, _) in marks.corners.items():
        if link != mechanism["frame"]:
            line = positions[:, one] - positions[:, other]
            turning = rates(np.angle(line / line[2]))
            found["angular_velocities"][link], found["angular_accelerations"][link] = turning
    if "forces" in mechanism:
        found["driving_torque"] = -sum(
            (complex(*force).conjugate() * slope(positions[:, marks.names.index(name)])).real / 1000
            for name, force in mechanism["forces"].items()
        )
    return found


def disagreement(found, expected):
    """The largest miss, as a share of the largest value of its kind."""
    worst = 0
    for key, values in expected.items():
        names = list(values) if isinstance(values, dict) else None
        assert names is None or set(found[key]) == set(names)
        own, right = (np.array([v[n] for n in names] if names else v) for v in (found[key], values))
        worst = max(worst, abs(own - right).max() / max(abs(right).max(), 1))
    return worst


def key_disagreement(task):
    """The largest relative miss of a task's answers, among those that differences can give."""
    found = by_differences(task.mechanism)
    expected = {"driving_torque": found.get("driving_torque")}
    for name, kind in (("velocity", "velocities"), ("acceleration", "accelerations")):
        expected |= {f"{name}.{point}": np.hypot(*xy) for point, xy in found[kind].items()}
        expected |= {f"angular_{name}.{k}": v for k, v in found[f"angular_{kind}"].items()}
    expected |= {f"diagram.{point}": complex(*xy) for point, xy in found["velocities"].items()}
    misses = [
        abs((complex(*step.point) if step.board else float(step.value)) / expected[step.id] - 1)
        for step in task.steps
        if step.id in expected
    ]
    assert len(misses) >= 7
    return max(misses)
