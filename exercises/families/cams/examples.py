"""Ready cams for an instructor to start from."""

from typing import Any

from exercises.language.i18n import Text


def _cam(cam: str, follower: str, law: Any, spans: tuple[int, ...], **sizes: Any) -> dict[str, Any]:
    """`spans` are those of the rise, a dwell, the return and a dwell, as far as it has them."""
    motion = [
        {"move": move, "span": span} | ({} if move == "dwell" else {"law": law})
        for move, span in zip(("rise", "dwell", "return", "dwell"), spans, strict=False)
    ]
    return {"kind": "cam", "cam": cam, "follower": follower, **sizes, "motion": motion}


GIVEN_EXAMPLES = {
    Text("Roller slider on a given base circle"): _cam(
        "disc",
        "slider",
        "harmonic",
        (120, 40, 100, 100),
        lift=40,
        base_radius=30,
        roller_radius=10,
        speed=150,
    ),
    Text("Offset knife edge with uniform velocity"): _cam(
        "disc",
        "knife-edge",
        "uniform",
        (120, 60, 120, 60),
        lift=30,
        base_radius=50,
        offset=10,
        speed=60,
    ),
    Text("A law of my own"): _cam(
        "disc",
        "slider",
        {"a": "10k^3 - 15k^4 + 6k^5"},
        (130, 30, 110, 90),
        lift=45,
        base_radius=30,
        roller_radius=10,
        speed=150,
    ),
    Text("Rocker at a given centre distance"): _cam(
        "disc",
        "rocker",
        "cycloidal",
        (120, 40, 120, 80),
        arm=100,
        swing=22,
        rise_turns="with",
        base_radius=40,
        centre_distance=110,
        roller_radius=10,
        speed=120,
    ),
}

SIZED_EXAMPLES = {
    Text("Smallest cam for a roller slider"): _cam(
        "disc",
        "slider",
        "cycloidal",
        (110, 40, 150, 60),
        lift=30,
        offset=10,
        max_pressure_angle=30,
        speed=120,
    ),
    Text("Smallest cam for a flat face"): _cam(
        "disc", "flat", "cycloidal", (120, 40, 140, 60), lift=20, min_curvature_radius=10, speed=180
    ),
    Text("Smallest cam for a rocker"): _cam(
        "disc",
        "rocker",
        "harmonic",
        (100, 30, 120, 110),
        arm=120,
        swing=24,
        rise_turns="with",
        max_pressure_angle=40,
        speed=120,
    ),
}

TRANSLATING_EXAMPLES = {
    Text("Translating cam with a slider"): _cam(
        "translating", "slider", "harmonic", (5, 1, 4), lift=40, max_pressure_angle=30
    ),
    Text("Translating cam with a rocker"): _cam(
        "translating", "rocker", "cycloidal", (1,), arm=100, swing=36, max_pressure_angle=35
    ),
    Text("Barrel cam with a slider"): _cam(
        "barrel", "slider", "cycloidal", (140, 40, 110, 70), lift=50, max_pressure_angle=30
    ),
    Text("Barrel cam with a rocker"): _cam(
        "barrel", "rocker", "harmonic", (150, 30, 120, 60), arm=90, swing=28, max_pressure_angle=38
    ),
}
