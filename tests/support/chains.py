"""Chains for tests, and second methods for them that share nothing with the solver."""

from itertools import combinations

import numpy as np

from tests.support.cases import load

STRUCTURES = load("structures")
_TYPES = {"R": "R", "P": "P", "h": "higher", "o": "rolling"}


def chain(pairs, drivers="1", **more):
    """From text such as "01R 12h": two links and a type, with h for higher and o for rolling."""
    listed = [[a, b, _TYPES[kind]] for a, b, kind in pairs.split()]
    return {"kind": "structure", "frame": "0", "drivers": list(drivers), "pairs": listed} | more


def groups_by_trying_subsets(mechanism):
    """The textbook's search, for chains without redundant constraints."""
    stopped = {mechanism["frame"], *mechanism["drivers"]}
    links = list(dict.fromkeys(link for a, b, _ in mechanism["pairs"] for link in (a, b)))

    def is_held(subset):
        within = stopped | subset
        touching = [t for a, b, t in mechanism["pairs"] if {a, b} <= within and {a, b} & subset]
        return 3 * len(subset) == sum(1 if kind == "higher" else 2 for kind in touching)

    groups = []
    while True:
        moving = [link for link in links if link not in stopped]
        sizes = range(1, len(moving) + 1)
        subsets = (set(subset) for size in sizes for subset in combinations(moving, size))
        if not (group := next(filter(is_held, subsets), None)):
            return groups
        groups.append(group)
        stopped |= group


def freedoms_with_random_dimensions(mechanism, stopped):
    """How many freedoms the velocity equations leave, and how many of them are redundant."""
    rng = np.random.default_rng(0)
    links = sorted({link for a, b, _ in mechanism["pairs"] for link in (a, b)} - set(stopped))
    rows = []
    for a, b, kind in mechanism["pairs"]:
        if a in stopped and b in stopped:
            continue
        x, y, u, v = rng.uniform(-1, 1, 4)
        force = (u, v, x * v - y * u)
        forbidden = {"higher": [force], "P": [force, (0, 0, 1)]}.get(kind, [(1, 0, -y), (0, 1, x)])
        rows += [
            [term * ((link == a) - (link == b)) for link in links for term in wrench]
            for wrench in forbidden
        ]
    rank = np.linalg.matrix_rank(np.array(rows), 1e-9) if rows else 0
    return 3 * len(links) - rank, len(rows) - rank


class Closure:
    """The position equations of a chain with dimensions, in each link's shift and turn.

    Gears roll on their pitch circles. A cam is taken as flat near its contact.
    """

    def __init__(self, mechanism):
        self.pairs = list(zip(mechanism["pairs"], mechanism["dimensions"]["pairs"], strict=True))
        self.links = sorted({link for a, b, _ in mechanism["pairs"] for link in (a, b)} - {"0"})
        self.round = {
            (part["link"], "roller" if part["shape"] == "roller" else "gear"): (
                complex(*part["points"][0]) / 100,
                part["radius"] / 100 * (-1 if part["shape"] == "ring" else 1),
            )
            for part in mechanism["dimensions"]["parts"]
            if "radius" in part
        }
        self.start = np.zeros(3 * len(self.links))

    def gaps(self, poses):
        """One row for each equation, and one column for each column of `poses`."""
        turn = {"0": 0 * poses[0]} | {k: poses[3 * n + 2] for n, k in enumerate(self.links)}
        shift = {"0": 0} | {
            k: poses[3 * n] + 1j * poses[3 * n + 1] for n, k in enumerate(self.links)
        }
        spin = {link: np.exp(1j * angle) for link, angle in turn.items()}
        gaps = []
        for (a, b, kind), place in self.pairs:
            at, way = complex(*place["at"]) / 100, np.exp(1j * np.radians(place.get("angle", 0)))

            def apart(on_a, on_b, a=a, b=b):
                return shift[b] + spin[b] * on_b - shift[a] - spin[a] * on_a

            if kind == "R":
                gaps += [apart(at, at).real, apart(at, at).imag]
            elif kind == "P":
                gaps += [(apart(at, at) / (way * spin[a])).imag, turn[b] - turn[a]]
            elif (b, "roller") in self.round:
                centre, radius = self.round[b, "roller"]
                offset = apart(at, centre) / (way * spin[a])
                gaps.append(offset.real - radius)
                gaps += [offset.imag - radius * (turn[b] - turn[a])] * (kind == "rolling")
            else:
                (first, r1), (second, r2) = self.round[a, "gear"], self.round[b, "gear"]
                line = np.angle(apart(first, second) / (second - first))
                gaps.append(r1 * (turn[a] - line) + r2 * (turn[b] - line))
        return np.array(gaps)

    def jacobian(self, pose):
        nudges = 1e-6 * np.eye(len(pose))
        return (self.gaps(pose[:, None] + nudges) - self.gaps(pose[:, None] - nudges)) / 2e-6

    def freedoms(self):
        return len(self.start) - np.linalg.matrix_rank(self.jacobian(self.start), 1e-4)

    def gap_after_turning(self, drivers, angle):
        """Newton's method on the other links. What is left is zero only if the chain can move."""
        pose, driven = self.start.copy(), [3 * self.links.index(link) + 2 for link in drivers]
        pose[driven] = angle
        free = [index for index in range(len(pose)) if index not in driven]
        for _ in range(6):
            pose[free] -= np.linalg.lstsq(self.jacobian(pose)[:, free], self.gaps(pose), 1e-5)[0]
        return abs(self.gaps(pose)).max()
