import csv
import io
import json
import sys
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.families import get_reporter
from exercises.language.i18n import InputError
from tests.support import cam_geometry as geometry
from tests.support.cam_geometry import CAMS, DRIVES, named

DISC, FLAT, ROCKER = (
    named(CAMS, n) for n in ("Disc, offset", "Disc, flat", "Translating, rise and")
)
DRIVE = named(DRIVES, "Whole design")
RISE, DWELL, RETURN, _ = DISC["motion"]
HALVES = [RISE | {"span": 180, "law": "harmonic"}, RETURN | {"law": "harmonic"}]


def report(mechanism):
    return get_reporter(mechanism)(mechanism)


def table(mechanism):
    header, *rows = csv.reader(io.StringIO(report(mechanism).exports["csv"]().decode()))
    return dict(zip(header, np.array(rows, float).T, strict=True))


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (ROCKER | {"swing": 80}, "swing: No cam can do this"),
        (named(CAMS, "Disc, rocker") | {"swing": 90}, "swing: No cam can do this"),
        (ROCKER | {"start_angle": 20}, "start_angle: No stroke keeps"),
        (ROCKER | {"start_angle": -40}, "between −39.99° and 19.99°"),
        (ROCKER | {"follower": "flat"}, "follower: Only a disc cam"),
        (ROCKER | {"lift": 3}, "lift: This cam and follower have no such given"),
        (ROCKER | {"arm": None}, "arm: This is missing"),
        (ROCKER | {"positions": [0.5, 30]}, "positions[1]: A position must lie between 0 and 1"),
        (ROCKER | {"motion": [DWELL]}, "motion: The follower never moves"),
        (ROCKER | {"motion": [RISE, DWELL, RISE]}, "motion[2].move: Each rise or return"),
        (ROCKER | {"motion": [RISE | {"law": "sine"}]}, "motion[0].law: There is no law “sine”"),
        (ROCKER | {"motion": [RISE | {"law": "trapezoid-3030"}]}, "at most 50"),
        (ROCKER | {"motion": [RISE | {"law": None}]}, "motion[0].law: This is missing"),
        (ROCKER | {"motion": [RISE | {"span": 0.001}, DWELL]}, "motion[0].span: A move must take"),
        (DISC | {"motion": [RISE, DWELL, RETURN]}, "must add up to 360°, not to 300°"),
        (DISC | {"motion": [RISE, DWELL | {"span": 270}]}, "each rise needs a return"),
        (DISC | {"max_pressure_angle": 90}, "max_pressure_angle: This must be at most 85"),
        (DISC | {"lift": 0}, "lift: This must be at least 0.001."),
        (DISC | {"ofset": 1}, "Did you mean “offset”"),
        (FLAT | {"motion": HALVES}, "exceeds 0.5000 mm for any base radius"),
        (DRIVE | {"engagement": 0.45}, "teeth: Each sector needs at least two teeth"),
        (DRIVE | {"engagement": 0.6}, "engagement: The run-up and the stop"),
        (DRIVE | {"peaks": [2, 4, 8]}, "either “law” or “peaks”"),
        (DRIVE | {"module": None}, "module: This is missing, and “teeth” needs it"),
        (DRIVE | {"pressure_angles": [45, 45]}, "must be negative"),
        (DRIVE | {"pressure_angles": [-45, 80]}, "pressure_angles: No rocker"),
        (DRIVE | {"cam_radius": 100}, "only where “cams” is “between”"),
        (
            DRIVE | {"cams": "between", "cam_radius": 150, "roller_radius": 9},
            "less than the centre",
        ),
        (DRIVE | {"cams": "between", "cam_radius": 20, "roller_radius": 9}, "the roller can reach"),
        (DRIVE | {"cams": "outside", "allowed_pressure_angle": 20}, "wherever the rocker stands"),
    ],
)
def test_a_design_with_no_solution_names_its_cause(mechanism, words):
    with pytest.raises(InputError) as refusal:
        report(mechanism)
    assert words in str(refusal.value.cause)


@pytest.mark.parametrize(
    ("mechanism", "words"),
    [
        (DISC | {"roller_radius": 36}, "undercuts"),
        (DISC | {"roller_radius": 21}, "over the safe 19.64 mm"),
        (named(CAMS, "Barrel") | {"motion": [RISE | {"span": 360}]}, "does not close"),
        (DRIVE | {"teeth": [40, 56]}, "the cycle needs 1.4"),
        (DRIVE | {"cams": "between", "cam_radius": 100, "roller_radius": 10}, "over its limit"),
        (named(DRIVES, "Pressure angle peaks"), "reaches 45.84°"),
    ],
)
def test_a_doubtful_design_is_solved_with_a_warning(mechanism, words):
    (warning,) = report(mechanism).warnings
    assert words in str(warning)


def test_a_stated_limit_is_itself_allowed():
    assert report(DRIVE | {"efficiency": 0.01, "speed": 0.001, "inertia": 1}).results[
        "driver_power"
    ]


odd_values = st.sampled_from(
    [None, True, "", "x", [], {}, [1], [1, 1], [-1, 85], 0, -1, 1e-9, 0.001, 0.01, 1, 85, 1e5, 1e9]
)


@settings(max_examples=150)
@given(st.sampled_from(CAMS + DRIVES[5:]), st.data())
def test_any_value_anywhere_gives_finite_results_or_a_message(case, data):
    mechanism = case["mechanism"]
    keys = st.sampled_from([key for key in mechanism if key != "kind"])
    try:
        found = report(
            mechanism | data.draw(st.dictionaries(keys, odd_values, min_size=1, max_size=2))
        )
    except InputError as error:
        assert "{" not in str(error.cause)
    else:
        json.dumps(found.results, allow_nan=False)


@pytest.mark.parametrize(
    "name", ["Disc, offset", "Disc, rocker", "Translating, rise and", "Barrel, rocker"]
)
def test_the_exported_wall_lies_a_roller_away_from_the_pitch_curve(name):
    columns = table(named(CAMS, name) | {"roller_radius": 8})
    pitch, wall = (
        np.column_stack([columns[f"{c}_x"], columns[f"{c}_y"]]) for c in ("pitch", "working")
    )
    assert shapely.distance(shapely.points(wall), shapely.LineString(pitch)) == pytest.approx(
        8, abs=0.01
    )
    if name.startswith("Disc"):
        assert shapely.Polygon(pitch).contains(shapely.Polygon(wall))
    else:
        assert (columns["working_y"] < columns["pitch_y"]).all()
        assert (columns["opposite_y"] > columns["pitch_y"]).all()


def test_normals_of_an_exported_profile_reach_the_limit_and_never_pass_it():
    columns = table(DISC)
    pitch = columns["pitch_x"] + 1j * columns["pitch_y"]
    angles = geometry.angles_to_normal(pitch, 1j * np.exp(-1j * np.radians(columns["position"])))
    assert angles.max() == pytest.approx(30, abs=0.01)
    assert angles == pytest.approx(abs(columns["pressure_angle"]), abs=0.02)


def test_the_three_formats_hold_one_profile_in_millimetres():
    columns, exports = table(FLAT), report(FLAT).exports
    points = np.column_stack([columns["working_x"], columns["working_y"]])
    drawing = ezdxf.read(io.StringIO(exports["dxf"]().decode()))
    (outline,) = drawing.modelspace()
    assert (drawing.units, outline.closed, outline.dxf.layer) == (ezdxf.units.MM, True, "working")
    assert np.array(outline.get_points("xy")) == pytest.approx(points[:-1], abs=1e-6)
    picture = ElementTree.fromstring(exports["svg"]())
    assert picture.get("width") == picture.get("viewBox").split()[2] + "mm"
    drawn = np.array([pair.split(",") for pair in picture[0].get("points").split()], float)
    assert drawn == pytest.approx(points * (1, -1), abs=1e-5)


def test_dxf_without_its_package_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf.filemanagement", None)
    with pytest.raises(InputError, match="extra “dxf”"):
        report(DISC).exports["dxf"]()
