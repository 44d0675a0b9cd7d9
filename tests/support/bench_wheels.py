"""What a bench draws as it is cranked, and whether its wheels mesh.

The outlines are taken from the page in a browser, or from the markup by a reading of its own.
"""

import json
from dataclasses import dataclass
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import shapely
from shapely import Point, Polygon

from exercises.figures.bench_svg import view_svg

MOST_OVERLAP = MOST_GAP = 0.03
"""In modules."""
# Teeth come round together after a short while, so these are no whole multiples of anything.
CRANK_TURNS = (0, 0.0137, 0.0311, -0.4219, 7.0773, 131.3591)


@dataclass
class Outline:
    part: str
    points: np.ndarray
    teeth: int
    """Zero on a rack or a worm."""
    rim: float
    places: list[np.ndarray]
    """For each crank position, the 2×3 matrix that takes it into the view."""

    @property
    def module(self):
        """A little less than the true one, from the innermost point."""
        return 2 * np.hypot(*self.points.T).min() / (self.teeth + 4) if self.teeth else np.inf

    def angle(self, position):
        """In turns, anticlockwise."""
        return -np.arctan2(*self.places[position][::-1, 0]) / (2 * np.pi)

    def body(self, position):
        turn, shift = self.places[position][:, :2], self.places[position][:, 2]
        points = self.points @ turn.T + shift
        return (
            Polygon(Point(shift).buffer(self.rim).exterior, [points])
            if self.rim
            else Polygon(points)
        )


def _pairs(text):
    return np.array([point.split(",") for point in text.split()], float)


def shaft_turns(bench):
    """Shaft → its turns for one of the crank, by least squares."""
    shafts = sorted({shaft for sum_ in bench.gearing for shaft in sum_} - {""})
    rows = np.array([[sum_.get(shaft, 0) for shaft in (*shafts, "")] for sum_ in bench.gearing])
    solved = np.linalg.lstsq(rows[:, :-1], -rows[:, -1], rcond=None)[0] if shafts else ()
    return dict(zip(shafts, solved, strict=True)) | {"": 1}


def from_markup(bench, positions=CRANK_TURNS):
    """For each view, its outlines."""
    rates = shaft_turns(bench)

    def own_place(element, turns):
        read = {k[5:]: v for k, v in element.attrib.items() if k.startswith("data-")}
        if "poses" in read:
            first, last = np.array(json.loads(read["poses"]))
            drive = json.loads(read.get("driven-by", '{"": 1}'))
            at = turns * sum(f * rates[s] for s, f in drive.items()) / float(read.get("period", 1))
            x, y, angle = (first + (at % 1 if "repeats" in read else at) * (last - first)) * [
                1,
                -1,
                -1,
            ]
        else:
            words = element.get("transform", "0").replace("(", " ").replace(")", " ").split()
            x, y, angle = [0, 0, *(float(word) for word in words if not word.isalpha())][-3:]
        cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        return np.array([[cos, -sin, x], [sin, cos, y], [0, 0, 1]])

    def outlines(element, places, slides=False):
        places = [p @ own_place(element, at) for p, at in zip(places, positions, strict=True)]
        part, own = element.get("data-part", ""), [place[:2] for place in places]
        if teeth := int(element.get("data-teeth", 0)):
            tooth = _pairs(element.get("data-tooth")) @ [1, 1j]
            points = np.outer(np.exp(-2j * np.pi * np.arange(teeth) / teeth), tooth).ravel()
            rim = float(element.get("data-rim", 0))
            yield Outline(part, np.c_[points.real, points.imag], teeth, rim, own)
        elif slides and element.get("points") and element.get("fill"):
            yield Outline(part, _pairs(element.get("points")), 0, 0, own)
        for index, child in enumerate(element):
            # An outline straight after another is the small end of its bevel teeth.
            if not (index and element[index - 1].get("data-teeth") and child.get("data-teeth")):
                yield from outlines(child, places, slides or "data-repeats" in element.attrib)

    start = [np.eye(3)] * len(positions)
    return [list(outlines(ElementTree.fromstring(view_svg(v, "")), start)) for v in bench.views]


_ON_THE_PAGE = """(positions) => {
  document.querySelector('[data-view="all"]')?.click();
  const [crank, step] = ["crank", "step"].map((id) => document.getElementById(id));
  const press = (key) => crank.dispatchEvent(new KeyboardEvent("keydown", { key }));
  const drawn = "[data-teeth]:not([data-teeth] + * + *), [data-repeats] polyline[fill]";
  const views = [...document.querySelectorAll("#mechanism svg")].map((svg) =>
    [...svg.querySelectorAll(drawn)].map((shape) => ({ svg, shape, places: [] })));
  for (const turns of positions) {
    step.add(new Option("", turns, true, true));
    ["Home", "ArrowUp"].forEach(press);
    for (const { svg, shape, places } of views.flat()) {
      const { a, b, c, d, e, f } = svg.getScreenCTM().inverse().multiply(shape.getScreenCTM());
      places.push([[a, c, e], [b, d, f]]);
    }
  }
  return JSON.stringify(views.map((view) => view.map(({ shape, places }) => [
    shape.dataset.part ?? "",
    shape.getAttribute("points") ?? shape.getAttribute("d").slice(1).split("Z")[0],
    Number(shape.dataset.teeth ?? 0), Number(shape.dataset.rim ?? 0), places])));
}"""


def from_page(page, positions=CRANK_TURNS):
    """For each view of the open page, its outlines."""
    return [
        [
            Outline(part, _pairs(points), teeth, rim, list(np.array(places)))
            for part, points, teeth, rim, places in view
        ]
        for view in json.loads(page.evaluate(_ON_THE_PAGE, list(positions)))
    ]


def faults(views, meshes):
    """Outlines that overlap, and meshes of which some wheel does not touch a mate."""
    found, unseen = set(), {frozenset(mesh) for mesh in meshes}
    for outlines in filter(None, views):
        parts, module = {one.part for one in outlines}, min(one.module for one in outlines)
        shown = [frozenset(mesh) for mesh in meshes if {*mesh} <= parts]
        unseen -= set(shown)
        for position in range(len(outlines[0].places)):
            bodies, touched = [one.body(position) for one in outlines], set()
            shapely.prepare(bodies)
            for (i, first), (k, second) in combinations(enumerate(outlines), 2):
                if shapely.dwithin(bodies[i], bodies[k], MOST_GAP * module):
                    touched |= {(i, second.part), (k, first.part)}
                    common = bodies[i].intersection(bodies[k])
                    if not common.buffer(-MOST_OVERLAP * module / 2).is_empty:
                        found.add(f"{first.part} overlaps {second.part}")
            found |= {
                f"{one.part} does not touch {mate}"
                for index, one in enumerate(outlines)
                for mesh in shown
                if one.part in mesh
                for mate in mesh - {one.part}
                if (index, mate) not in touched
            }
    return sorted(found | {f"mesh {sorted(mesh)} is not drawn" for mesh in unseen})


def toothed_meshes(train):
    meshes = [mesh.gears for mesh in train.meshes if not mesh.flexible]
    return meshes + ([(train.rack.pinion, train.rack.name)] if train.rack else [])
