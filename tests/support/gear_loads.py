"""Loaded trains made at random, and their loads by virtual power, from the file alone."""

from copy import deepcopy
from math import pi

import numpy as np


def loaded(task, rng):
    """A generated train with a load. It may get belts, a rack, unknown teeth or another drive."""
    file = deepcopy(dict(task.mechanism)) | {"module": rng.choice((1, 2.5, 4))}
    gears, carriers = file["gears"], file["carriers"]
    file["load"] = rng.choice(({"torque": 12.5}, {"power": 800}, {"power": 4000}))
    if len(file["speeds"]) == 1:
        file["load"] |= rng.choice(({}, {"efficiency": 0.8}))
        if rng.random() < 0.3:
            start, end = file["input"], file["output"]
            file |= {"input": end, "output": start, "speeds": {end: -3}}
    is_closed = "closed" in task.layout  # A belt cannot slip in a closed loop.
    used = [name for mesh in file["meshes"] for name in _names(mesh)]
    for index, mesh in enumerate(file["meshes"]):
        names = _names(mesh)
        alone = all(used.count(name) == 1 and not gears[name].get("internal") for name in names)
        on_frame = not any(gears[name]["link"] in carriers for name in names)
        if names is mesh and alone and on_frame and rng.random() < 0.4:
            for name in names:
                gears[name]["diameter"] = 7.5 * gears[name].pop("teeth")
            kind, slip = rng.choice(("belt", "crossed-belt")), rng.choice((0, 0.03))
            slip *= not is_closed
            file["meshes"][index] = {"gears": mesh, "type": kind, "slip": slip}
    on_planets = [mesh for mesh in file["meshes"] if isinstance(mesh, list)]
    on_planets = [n for m in on_planets if {gears[k]["link"] for k in m} & {*carriers} for n in m]
    if on_planets and rng.random() < 0.6:
        file["unknown"] = [rng.choice(on_planets)]
    if rng.random() < 0.2:
        gears |= {"p": {"link": file["output"], "teeth": 20}, "R": {"link": "R", "rack": True}}
        file["meshes"].append(["p", "R"])
    return file


def _names(mesh):
    return mesh if isinstance(mesh, list) else mesh["gears"]


def by_virtual_power(file):
    """Each mesh's force and each planet's pin load, in a train from `loaded`.

    The output and any further motor are held. One mesh gives way along its pitch circles, or one
    pin along its path, and the force there does the work that the input's torque does.
    """
    gears, carriers = file["gears"], file["carriers"]
    meshes = [m for m in file["meshes"] if not any(gears[n].get("rack") for n in _names(m))]
    links = sorted({gears[n]["link"] for m in meshes for n in _names(m)} | {*carriers.values()})
    held = {*file.get("fixed", ()), *file["speeds"], file["output"]} - {file["input"]}
    free = [link for link in links if link not in held]
    rows, shifts, counts = zip(*(_rolling(file, mesh, links) for mesh in meshes), strict=True)
    matrix = np.array(rows)[:, [links.index(link) for link in free]]
    turns = np.linalg.inv(matrix)[free.index(file["input"])]
    load = file["load"]
    torque = load.get("torque") or load["power"] / abs(file["speeds"][file["input"]] * pi / 30)
    pins = {
        planet: abs(torque * turns @ [shift.get(planet, 0) for shift in shifts])
        / file["planets"][carrier]
        for planet, carrier in carriers.items()
        if any(planet in shift for shift in shifts)
    }
    return list(abs(torque * turns) / counts), pins


def _rolling(file, mesh, links):
    """The rims' difference in m/s for each link's unit speed, and for a planet's unit shift."""
    carriers, details = file["carriers"], {} if isinstance(mesh, list) else mesh
    pair = sorted((file["gears"][n] for n in _names(mesh)), key=lambda g: g["link"] in carriers)
    carrier = carriers.get(pair[1]["link"])
    alike = any(gear.get("internal") for gear in pair) or details.get("type") == "belt"
    row = dict.fromkeys(links, 0.0)
    for gear, sign in zip(pair, (1, -details.get("sign", 1 if alike else -1)), strict=True):
        radius = sign * (gear.get("diameter") or file["module"] * gear["teeth"]) / 2000
        row[gear["link"]] += radius
        if carrier and not (details and gear is pair[1]):  # A bevel planet's speed is relative.
            row[carrier] -= radius
    shift = {pair[1]["link"]: 1} if carrier else {}
    return [*row.values()], shift, file["planets"].get(carrier, 1)
