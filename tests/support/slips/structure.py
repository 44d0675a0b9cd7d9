"""Slips in structural analysis: counts made by eye from the drawing, and groups found by hand."""

from collections import Counter

from tests.support.chains import STRUCTURES

_, SIX_BAR, TRIAD, _, CAM, _, PARALLELOGRAM = (case["mechanism"] for case in STRUCTURES)

BY_HAND = [
    (SIX_BAR, "groups-merged", "groups", "(2-3-4-5)"),
    (SIX_BAR, "driver-in-group", "groups", "(1-2-3) (4-5)"),
    (SIX_BAR, "not-a-group", "groups", "(2-4) (3-5)"),
    (SIX_BAR, "links-left-out", "groups", "(2-3)"),
    (SIX_BAR, "wrong-order", "formula", "(4-5) → (2-3)"),
    (TRIAD, "wrong-class", "groups", "IV(2,3,4,5)"),
    (SIX_BAR, "inner-pair-misplaced", "kinds", "RRR(2-3), RPR(4-5)"),
    (SIX_BAR, "slide-or-hinge", "kinds", "RRR(2-3), RRR(4-5)"),
    (SIX_BAR, "group-pairs-miscounted", "kinds", "RRRR(2-3), RRP(4-5)"),
    (SIX_BAR, "higher-or-lower", "kinds", "RRR(2-3), RRH(4-5)"),
    (CAM, "idle-link-grouped", "groups", "(2) (3)"),
    (CAM, "roller-spin-left", "mobility", 3 * 3 - 2 * 3 - 1),
    (PARALLELOGRAM, "redundant-ignored", "mobility", 3 * 4 - 2 * 6),
]


def structure(task):
    file = task.mechanism
    pairs = [
        (set(links), kind, tuple(place["at"]))
        for (*links, kind), place in zip(file["pairs"], file["dimensions"]["pairs"], strict=True)
    ]

    def drawn_as(*shapes):
        return [part["link"] for part in file["dimensions"]["parts"] if part["shape"] in shapes]

    moving = set().union(*(links for links, _, _ in pairs)) - {file["frame"]}
    yield "frame-counted", "moving_links", len(moving | {file["frame"]})
    yield "slider-missed", "moving_links", len(moving - set(drawn_as("block")))
    yield "roller-missed", "moving_links", len(moving - set(drawn_as("roller")))
    wheels = Counter(drawn_as("gear", "cam"))
    yield "block-counted-twice", "moving_links", sum(wheels[link] or 1 for link in moving)

    count = Counter(kind for _, kind, _ in pairs)
    rings = {at for _, kind, at in pairs if kind == "R"}
    clear_slides = sum(kind == "P" and at not in rings for _, kind, at in pairs)
    toothed = set(drawn_as("gear", "ring"))
    meshes = sum(kind == "higher" and links <= toothed for links, kind, _ in pairs)
    lower = count["R"] + count["P"] + count["rolling"]
    yield "multiple-hinge-once", "lower_pairs", len(rings) + count["P"] + count["rolling"]
    yield "sliding-pair-missed", "lower_pairs", count["R"] + clear_slides + count["rolling"]
    yield "mesh-as-lower-pair", "lower_pairs", lower + meshes
    yield "mesh-as-lower-pair", "higher_pairs", count["higher"] - meshes
    yield "contact-as-lower-pair", "lower_pairs", lower + count["higher"] - meshes
    yield "contact-as-lower-pair", "higher_pairs", meshes
    yield "rolling-as-higher-pair", "lower_pairs", count["R"] + count["P"]
    yield "rolling-as-higher-pair", "higher_pairs", count["higher"] + count["rolling"]
