"""The key's figures: the true cam with its dimensions, and its motion diagrams."""

from dataclasses import replace

from exercises.families.cams.construction import grid_axes, worked_construction
from exercises.families.cams.construction_texts import AXES
from exercises.families.cams.dimensions import (
    dimensioned_barrel,
    dimensioned_disc,
    dimensioned_plate,
)
from exercises.families.cams.limit_lines import LimitLines
from exercises.families.cams.motion_curves import motion_curves
from exercises.families.cams.parts import Parts
from exercises.figures.shapes import Figure
from exercises.language.i18n import gettext
from exercises.mechanisms.cams.plots import PLOT_SIZE, in_two_columns
from solver.cams.cam import Rocker
from solver.cams.file import Design
from solver.cams.translating import TranslatingCam


def key_figures(design: Design) -> list[Figure]:
    figures = [_disc(design) if design.file.cam == "disc" else _plate(design)]
    if design.file.cam == "barrel":
        figures.insert(0, _barrel(design))
    return [*figures, _diagrams(design)]


def construction_figure(design: Design, name: str) -> Figure:
    lines = LimitLines(design.cam, design.file.number("max_pressure_angle"))
    if name == AXES:
        return Figure(grid_axes(lines), gettext("Millimetre paper with the construction's axes."))
    words = gettext(
        "The construction: the tips (blue), their lines, the lines that decide, and the region "
        "that they allow (green). Its nearest point is P, given in millimetres."
    )
    return Figure(worked_construction(lines), words, words)


def _profile_words(parts: Parts) -> str:
    if not parts.roller and isinstance(parts.cam, TranslatingCam):
        return gettext("The cam at the start of move 1, to scale.")
    if not parts.roller:
        return gettext("The cam at the start of move 1, to scale, with its base circle.")
    return gettext(
        "The cam at the start of move 1, to scale: the pitch curve (chain line), and the "
        "working profile for a roller of radius {radius} mm.",
        radius=parts.roller,
    )


def _disc(design: Design) -> Figure:
    parts = Parts.fitted(design, 380, 260)
    words = _profile_words(parts)
    return Figure(dimensioned_disc(design, parts), words, words)


def _plate(design: Design) -> Figure:
    parts = Parts.fitted(design, 580, 150)
    words = _profile_words(parts)
    if isinstance(design.cam.follower, Rocker):
        words += " " + gettext(
            "The rocker and its bearing lie in front of the cam, which passes behind them and "
            "meets only the roller."
        )
    return Figure(dimensioned_plate(design, parts), words, words)


def _barrel(design: Design) -> Figure:
    assert isinstance(design.cam, TranslatingCam)
    parts = Parts.fitted(design, 900, 90)
    diameter = design.cam.mean_diameter(float(design.file.whole_span))
    parts = replace(parts, scale=min(parts.scale, 300 / diameter))
    words = gettext("The barrel's mean cylinder, to scale, half-way through the first move.")
    return Figure(dimensioned_barrel(design, parts), words, words)


def _diagrams(design: Design) -> Figure:
    file, states = design.file, design.cam.motion.traced()
    panels = [curve.plotted(design, states, PLOT_SIZE) for curve in motion_curves(design)]
    if file.follower == "flat":
        limited = gettext("The motion, and the radius of curvature against its limit (dashed).")
        free = gettext("The motion, and the radius of curvature.")
    else:
        limited = gettext("The motion, and the pressure angle against its limit (dashed).")
        free = gettext("The motion, and the pressure angle.")
    words = free if file.base_radius else limited
    if file.cam == "disc" and design.cam.motion.has_impacts:
        words += " " + gettext("Where the velocity jumps, the acceleration is infinite (arrows).")
    return Figure(in_two_columns(panels), words, words)
