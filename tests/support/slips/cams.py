"""Slips on cams. Most are right working on a sheet that was misread."""

from dataclasses import replace

from numpy import arctan, array, degrees, pi, radians, tan

from tests.support import cam_students
from tests.support.cam_geometry import LAWS
from tests.support.cam_students import Page

RPM_AS_RAD_PER_S = 30 / pi


def givens(task):
    return {given.name: float(given.value) for given in task.givens}


def worked(task, misread=None, **file_changes):
    """The page of a student who takes other values for some givens."""
    changed = tuple(replace(g, value=(misread or {}).get(g.name, g.value)) for g in task.givens)
    sheet = replace(task, givens=changed, mechanism=task.mechanism | file_changes)
    return _numbers(cam_students.STUDENTS[task.exercise](sheet))


def _numbers(page):
    return {name: float(text) for name, text in page.items() if text not in ("yes", "no")}


def worked_at_mid_move(task):
    """The page of a student who searches no further than the middle of each move."""
    return cam_students.STUDENTS[task.exercise](task, searched=array([0.5]))


def _mid_move(task, step):
    return "sized-at-mid-move", step, float(worked_at_mid_move(task)[step])


def peaks_of_other_laws(task):
    peaks = {law: dict(zip("BCD", Page().peaks(law), strict=True)) for law in LAWS}
    for law, own in peaks.items():
        for letter, value in own.items():
            for other in peaks.values():
                if abs(other[letter] / value - 1) > 0.1:
                    yield "other-law-peak", f"{law}.{letter}", other[letter]


def _returns_as_rises(task, page):
    file, start = task.mechanism, 0
    for move in file["motion"]:
        for number, position in enumerate(file["positions"], 1):
            if move["move"] == "return" and start < position < start + move["span"]:
                moved, rate = f"position.{number}.displacement", f"position.{number}.transfer"
                yield "return-as-rise", moved, (file.get("lift") or file["swing"]) - page[moved]
                yield "return-as-rise", rate, -page[rate]
        start += move["span"]


def translating_cam(task):
    file, page = task.mechanism, worked(task)
    whole, limit = sum(move["span"] for move in file["motion"]), file["max_pressure_angle"]
    moves = [move for move in file["motion"] if move["move"] != "dwell"]
    yield from peaks_of_other_laws(task)
    yield from _returns_as_rises(task, page)
    if file["cam"] == "barrel":
        yield "radius-for-diameter", "mean_diameter", page["stroke"] / radians(whole)
        yield "degrees-for-radians", "mean_diameter", 2 * page["stroke"] / whole
    if file["follower"] == "slider":
        ramp = file["lift"] / tan(radians(limit))
        yield "mean-for-peak", "stroke", max(ramp * whole / move["span"] for move in moves)
        yield "share-ignored", "stroke", max(ramp * page[f"{move['law']}.B"] for move in moves)
        return
    yield "degrees-for-radians", "stroke", degrees(page["stroke"])
    yield _mid_move(task, "stroke")
    yield "stroke-for-length", "length", page["stroke"]
    if len(file["motion"]) == 1:
        yield "swing-not-allowed-for", "start_angle", limit
        slope = page["position.1.transfer"]
        yield "rocker-as-slider", "position.1.pressure_angle", degrees(arctan(slope))


def disc_cam(task):
    file, page = task.mechanism, worked(task)
    yield from peaks_of_other_laws(task)
    yield from _returns_as_rises(task, page)
    spans = {f"span.{number}": move for number, move in enumerate(file["motion"], 1)}
    in_degrees = worked(task, {name: degrees(move["span"]) for name, move in spans.items()})
    in_rpm = worked(task, {"speed": file["speed"] * RPM_AS_RAD_PER_S})
    for step in ("peak_velocity", "peak_acceleration"):
        yield "degrees-for-radians", step, in_degrees[step]
        yield "rpm-for-rad-per-s", step, in_rpm[step]
    # A return that takes for ever asks nothing of the cam.
    rise_only = worked(task, {name: 1e9 for name, m in spans.items() if m["move"] == "return"})
    if file["follower"] == "flat":
        yield "half-face", "face_width", rise_only["face_width"]
        return
    yield _mid_move(task, "prime_radius")
    yield "base-for-prime", "prime_radius", page["base_radius"]
    yield "base-for-prime", "base_radius", page["prime_radius"] + file["roller_radius"]
    rules = 0.7 * page["min_convex_radius"], 0.4 * page["prime_radius"]
    yield "one-roller-rule", "largest_roller", max(rules)
    if file["follower"] == "slider":
        yield "return-ignored", "prime_radius", rise_only["prime_radius"]
        mirrored = worked(task, {"offset": -file["offset"]})
        yield "offset-sign", "prime_radius", mirrored["prime_radius"]
    else:
        mirrored = worked(task, rise_turns="against" if file["rise_turns"] == "with" else "with")
        yield "rocker-sense", "centre_distance", mirrored["centre_distance"]
