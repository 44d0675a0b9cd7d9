"""Slips on the conveyor, from its simulated motion."""

import numpy as np

from tests.support.conveyors import OTHER_BUILDS, WITH_CAM, differences, halfway_swing

TIP, SLIPPING = OTHER_BUILDS

# The published counts are 9 links, 11 lower pairs and 4 higher pairs.
BY_HAND = [
    (WITH_CAM, "frame-counted", "moving_links", 10),
    (WITH_CAM, "block-counted-twice", "moving_links", 11),  # 1a and 1b, 6a and 6b
    (WITH_CAM, "multiple-hinge-once", "lower_pairs", 10),  # Links 4, 5 and 6 meet at E.
    (WITH_CAM, "mesh-as-lower-pair", "lower_pairs", 15),
    (WITH_CAM, "rolling-as-higher-pair", "higher_pairs", 5),
    (WITH_CAM, "roller-missed", "moving_links", 8),
    (WITH_CAM, "rolling-as-higher-pair", "groups", "2, (4-5), 6, 7, 8, 9"),
    (TIP, "contact-as-lower-pair", "higher_pairs", 3),  # The three meshes
    (SLIPPING, "contact-as-lower-pair", "higher_pairs", 5),
    (SLIPPING, "roller-spin-left", "local", 0),
]


def conveyor(task):
    file, z = task.mechanism, task.mechanism["teeth"]
    angle = np.array(float(file["cam_angle"]))
    rocker, carrier, drum = differences(file, angle)
    idlers = [z[name] for name in ("8", "10") if name in z]
    sign = (-1) ** (len(idlers) + 1)
    wheel, radius = sign * drum * z["9"] / z["7"], file["drum_diameter"] / 2000
    yield "arms-only", "four_bar_ratio", file["rocker_arm"] / file["carrier"]
    yield "inverted-transfer", "four_bar_ratio", rocker / carrier
    yield "inverted-transfer", "drum_transfer", sign * wheel * z["9"] / z["7"]
    yield "external-mesh-sign", "drum_transfer", -drum
    if idlers:
        yield "idler-counted", "drum_transfer", sign * wheel * idlers[-1] / z["9"]
    yield "rpm-for-rad-s", "belt_speed", drum * file["speed"] * radius
    yield "diameter-for-radius", "belt_speed", drum * file["speed"] * np.pi / 30 * 2 * radius
    if not (cam := file.get("cam")):
        yield "roller-radius-left-out", "replacing_length", file["eccentric"]["radius"]
        yield "inverted-transfer", "rocker_transfer", 1 / rocker
        return

    def with_cam(**changes):
        return file | {"cam": cam | changes}

    held = sign * differences(with_cam(swing=0), angle)[2] * z["9"] / z["7"]
    yield "inverted-transfer", "basic_ratio", 1 / held
    yield "external-mesh-sign", "basic_ratio", -held
    yield "carrier-ignored", "wheel_transfer", held
    yield "carrier-added-whole", "wheel_transfer", held + carrier
    yield "return-sign", "rocker_transfer", abs(rocker)
    yield "degrees-over-radians", "rocker_transfer", np.degrees(rocker)
    yield "mean-rate", "rocker_transfer", differences(with_cam(law="even"), angle)[0]
    yield "mean-rate", "rest_swing", halfway_swing(with_cam(law="even"))
    yield "rest-on-rise", "rest_swing", halfway_swing(with_cam(rise=cam["fall"], fall=cam["rise"]))
