"""Slips on a cam with a given base circle, worked from its positions alone."""

import numpy as np

from tests.support import cam_kinematics as kinematics


def _point(name, at):
    yield f"{name}.x", at.real
    yield f"{name}.y", at.imag


def _moves(cam):
    for number, (move, (velocity, acceleration)) in enumerate(
        zip(cam["motion"], kinematics.peaks(cam), strict=True), 1
    ):
        size = np.radians(cam["swing"]) if "swing" in cam else cam["lift"] / 1000
        fastest, hardest = (f"move.{number}.peak_{name}" for name in ("velocity", "acceleration"))
        mean = size / (move["span"] / 360 * 60 / cam["speed"])
        yield "mean-velocity", fastest, mean
        if move.get("law") in ("cycloidal", "parabolic"):
            yield "other-law-peak", fastest, mean * np.pi / 2
        yield "rpm-for-rad-per-s", fastest, velocity * 30 / np.pi
        yield "degrees-for-radians", fastest, np.radians(velocity)
        if acceleration is None:
            yield "impact-overlooked", hardest, 0
        else:
            yield "impact-imagined", hardest, "∞"


def _positions(cam):
    starts = np.cumsum([0, *(move["span"] for move in cam["motion"])])
    for number, angle in enumerate(cam["positions"], 1):
        name, (centre, contact, _) = f"position.{number}", kinematics.at_position(cam, angle)
        wrongly_turned = contact * np.exp(2j * np.radians(angle))
        for code, at in (("inversion-sense", wrongly_turned), ("centre-for-contact", centre)):
            if code == "inversion-sense" or "roller_radius" in cam:
                yield from ((code, *one) for one in _point(name, at))
        if angle > starts[2]:
            k = np.array([(angle - starts[2]) / cam["motion"][2]["span"]])
            risen = kinematics.displacement_law(cam["motion"][2]["law"])(k)[0]
            yield (
                "return-as-rise",
                f"{name}.displacement",
                risen * cam.get("lift", cam.get("swing")),
            )


def cam_profile(task):
    cam = task.mechanism
    yield from _moves(cam)
    yield from _positions(cam)
    spans = [move["span"] for move in cam["motion"]]
    if cam["follower"] == "flat":
        rise = max(velocity for velocity, _ in list(kinematics.peaks(cam))[:2])
        yield "half-face", "face_width", 1000 * rise / (cam["speed"] * np.pi / 30)
        return
    middles = spans[0] / 2, sum(spans[:2]) + spans[2] / 2
    at_middles = max(abs(kinematics.at_position(cam, angle)[2]) for angle in middles)
    yield "angle-at-mid-move", "peak_pressure_angle", at_middles
    yield "angle-of-rise-only", "peak_pressure_angle", kinematics.pressure_angles(cam)[0]
    yield "base-for-prime", "prime_radius", cam["base_radius"]
    first, lean = cam["positions"][0], "position.1.pressure_angle"
    if cam.get("offset"):
        mirrored = cam | {"offset": -cam["offset"]}
        yield "offset-sign", lean, kinematics.at_position(mirrored, first)[2]
    if "rise_turns" in cam:
        other = cam | {"rise_turns": "with" if cam["rise_turns"] == "against" else "against"}
        yield "rocker-sense", lean, kinematics.at_position(other, first)[2]
