"""Linkages of every kind of group, with exact points."""

from cmath import phase
from math import degrees

from tests.support.cases import load

CASES = load("linkages")
FOUR_BAR, SLIDER_CRANK, OFFSET_SLIDER, SHAPER, COUPLER_SLIDER = (c["mechanism"] for c in CASES)


def linkage(points, links, slides=(), **more):
    """`links` lists each link's one-letter points, the frame's first and the crank's next."""
    return {
        "kind": "linkage",
        "frame": "0",
        "driver": "1",
        "speed": 150,
        "acceleration": 20,
        "points": {name: [at.real, at.imag] for name, at in points.items()},
        "links": {str(n): list(own) for n, own in enumerate(links.split(","))},
        "slides": [{"link": str(a), "on": str(b), "angle": angle} for a, b, angle in slides],
    } | more


_CRANK = {"O": 0, "A": 30 + 40j}
KINDS = {
    "scotch yoke": linkage(_CRANK | {"B": 150}, "O,OA,A,B", [(2, 3, 75), (3, 0, 0)]),
    "yoke without points": linkage(_CRANK, "O,OA,A,", [(2, 3, 90), (3, 0, 0)]),
    "tangent": linkage({"O": 0, "B": 60 + 80j}, "O,O,B,B", [(2, 1, 53.130102354), (3, 0, 0)]),
    "offset slot": linkage(
        _CRANK | {"C": -140j, "B": 90 + 120j}, "OC,OA,A,CB", [(2, 3, 100)], forces={"B": [300, -80]}
    ),
    "rocking cylinder": linkage(
        _CRANK | {"C": 190 - 80j, "P": 150 - 50j}, "OC,OA,AP,C", [(2, 3, -36.869897646)]
    ),
    "slider on the coupler": linkage(
        _CRANK | {"B": 150 + 90j, "C": 130, "D": 90 + 65j, "F": 170 + 170j},
        "OCF,OA,AB,BC,D,FD",
        [(4, 2, 22.619864948)],
    ),
    "yoke on the rocker": linkage(
        _CRANK | {"B": 150 + 90j, "C": 130, "E": 70 + 110j, "D": 170 + 180j},
        "OC,OA,ABE,BC,E,D",
        [(4, 5, 10), (5, 3, 77.471192291)],
    ),
    "two slots": linkage(
        _CRANK | {"C": -120j, "D": 45 + 120j},
        "OC,OA,A,C,D,D",
        [(2, 3, 79.380344724), (3, 4, 79.380344724), (5, 0, 0)],
    ),
    "triple hinge": linkage(
        _CRANK | {"B": 150 + 90j, "C": 130, "D": 290 + 40j},
        "OC,OA,AB,BC,BD,D",
        [(5, 0, 0)],
        forces={"D": [-500, 0], "B": [0, -200]},
    ),
    "class III": linkage(
        _CRANK | {"B": 150 + 90j, "C": 260 + 130j, "D": 220 + 30j, "F": 300 + 260j, "G": 330 - 70j},
        "OFG,OA,AB,BCD,CF,DG",
        forces={"C": [100, 400]},
    ),
    "class III with a slide": linkage(
        _CRANK | {"B": 150 + 90j, "C": 260 + 130j, "D": 220 + 30j, "F": 300 + 260j},
        "OF,OA,AB,BCD,CF,D",
        [(5, 0, 20)],
    ),
    "class IV": linkage(
        _CRANK | {"B": 120 + 130j, "C": 140 + 30j, "D": 260 + 170j, "E": 250 - 20j, "F": 340 + 40j},
        "OF,OA,ABC,BD,CE,DEF",
    ),
}
PARALLEL_CRANKS = linkage(
    _CRANK | {"C": 100, "B": 130 + 40j, "F": 50 - 70j, "E": 80 - 30j}, "OCF,OA,ABE,BC,EF"
)


def transmission_angles(machine):
    """For each joint of a machine, the angle between the two lines along which it could move."""
    for point, links in machine.holders.items():
        if point == "A" or len(links) < 2 or machine.frame in links:
            continue
        lines = [s.direction for s in machine.slides if s.link in links]
        starts = [machine.links[link][0] for link in links]
        lines += [1j * (machine.points[point] - machine.points[p]) for p in starts if p != point]
        if len(lines) == 2:
            yield 90 - abs(90 - abs(degrees(phase(lines[0] / lines[1]))))


def random_dyads(rng, count):
    """A crank and dyads of any of the five kinds, hung from any earlier links."""
    names = iter("BCDEFGHIJKLMNPQ")
    points, links, slides = dict(_CRANK), ["O", "OA"], []

    def pair(kind, link, other):
        if kind == "P":
            slides.append((*rng.sample([link, other], 2), rng.uniform(-180, 180)))
            return
        shared = links[other] if other < len(links) - 2 and rng.random() < 0.3 else ""
        name = rng.choice(shared) if shared else next(names)
        points.setdefault(name, complex(rng.uniform(-200, 200), rng.uniform(-200, 200)))
        for one in (link, other):
            links[one] += name * (name not in links[one])

    for _ in range(count):
        kinds, first = rng.choice(["RRR", "RRP", "PRR", "RPR", "PRP", "RPP", "PPR"]), len(links)
        bases = rng.sample([first - 1, rng.randrange(first - 1)], 2)
        links += ["", ""]
        pair(kinds[0], first, bases[0])
        pair(kinds[1], first, first + 1)
        pair(kinds[2], first + 1, bases[1])
    return linkage(points, ",".join(links), slides, forces={list(points)[-1]: [300, -100]})
