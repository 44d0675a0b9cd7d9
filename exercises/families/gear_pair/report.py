"""What `solve` says about a pair, and why it refuses one."""

from functools import partial
from typing import Any

from exercises.families.gear_pair.export import WRITERS
from exercises.families.gear_pair.statement import LAYOUTS, layout_of
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.tasks.reports import Report, Table, quantity_text
from solver.involute.file import PairFile, read_pair
from solver.involute.flanks import fillets_reached, tips_collide, true_contact
from solver.involute.results import Solution

FAULTS = {
    "ring-too-small": Text("A ring needs more teeth than its pinion."),
    "ring-tips-inside-base": Text(
        "The ring has too few teeth: its tips lie inside its base circle, where there is no "
        "involute. Give it more teeth or a larger shift."
    ),
    "no-working-angle": Text(
        "With these shifts there is no working pressure angle: the teeth are too thin to mesh "
        "without backlash at any centre distance."
    ),
    "tips-inside-base": Text(
        "The tips of wheel {wheel} lie inside its base circle, so its teeth have no involute."
    ),
    "no-root-circle": Text("The gaps of wheel {wheel} reach its centre."),
    "pointed-teeth": Text(
        "The teeth of wheel {wheel} come to a point below their tip circle. Give it a smaller "
        "shift or more teeth."
    ),
    "distance-too-narrow": Text("This is too narrow: the teeth jam below {tight} mm."),
    "distance-too-wide": Text("This is too wide: the pinion jams in the ring above {tight} mm."),
    "out-of-mesh": Text("The teeth do not reach each other along the line of action."),
}
_OF_THE_PAIR = {
    "working_pressure_angle": (Text("Working pressure angle"), "deg"),
    "centre_distance": (Text("Centre distance"), "mm"),
    "approach_path": (Text("Path of approach, AP"), "mm"),
    "recess_path": (Text("Path of recess, PB"), "mm"),
    "base_pitch": (Text("Base pitch"), "mm"),
    "contact_ratio": (Text("Transverse contact ratio"), None),
    "overlap_ratio": (Text("Overlap ratio"), None),
}
_OF_EACH_WHEEL = {
    "reference_diameters": (Text("Reference diameter"), "mm"),
    "base_diameters": (Text("Base diameter"), "mm"),
    "working_diameters": (Text("Working pitch diameter"), "mm"),
    "tip_diameters": (Text("Tip diameter"), "mm"),
    "root_diameters": (Text("Root diameter"), "mm"),
    "tip_thicknesses": (Text("Tip thickness"), "mm"),
    "least_shifts": (Text("Least shift"), None),
    "root_sliding": (Text("Specific sliding at the root"), None),
    "sliding_velocities": (Text("Sliding velocity at the root"), "m/s"),
}


def checked(mechanism: Any) -> PairFile:
    with worded(FAULTS):
        return read_pair(mechanism)


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    found, pair = solution.results, solution.file.pair
    shared = [
        (str(title), quantity_text(found[name], unit))
        for name, (title, unit) in _OF_THE_PAIR.items()
        if name in found
    ]
    own = [
        (str(title), *(quantity_text(value, unit) for value in found[name]))
        for name, (title, unit) in _OF_EACH_WHEEL.items()
        if name in found
    ]
    tables = [
        Table(str(LAYOUTS[layout_of(pair)]), (), shared),
        Table(gettext("The wheels"), ("", gettext("Pinion"), gettext("Wheel")), own),
    ]
    exports = {ending: partial(write, pair) for ending, write in WRITERS.items()}
    return Report(found, tables, pair_warnings(solution.file), exports)


def short_contact(ratio: float) -> Text:
    return Text(
        "The contact ratio is {ratio}, which is under 1: one pair of teeth parts before the next "
        "one meets.",
        ratio=float(ratio),
    )


def pair_warnings(file: PairFile) -> list[Text]:
    pair, warnings = file.pair, []
    margins = file.limits.margins(pair)
    if pair.teeth[0] > pair.teeth[1]:
        warnings.append(Text("The ratio is under 1: the wheel that drives is the larger one."))
    if pair.contact_ratio + pair.overlap_ratio(float(file.face_width or 0)) < 1:
        warnings.append(short_contact(pair.contact_ratio))
    elif margins["contact_ratio"][0] < 0:
        limit = file.min_contact_ratio
        warnings.append(Text("The transverse contact ratio is under {limit}.", limit=limit))
    reached = fillets_reached(pair)
    for index in pair.external_wheels:
        is_undercut = margins["undercut"][index] < 0
        found = (
            (is_undercut, _UNDERCUT),
            (margins["tip_thickness"][index] < 0, _THIN),
            (margins["interference"][index] < 0, _INTERFERENCE),
            (index in reached and not is_undercut, _FILLET),
        )
        warnings += [words.filled(wheel=index + 1) for is_so, words in found if is_so]
    if any(margins["undercut"][index] < 0 for index in reached):
        start, end = true_contact(pair)
        left = float(max(end - start, 0) / pair.base_pitch)
        warnings.append(Text("The undercut leaves a contact ratio of only {ratio}.", ratio=left))
    if tips_collide(pair):
        warnings.append(Text("The pinion's tips strike the ring's as they leave the mesh."))
    return warnings


_UNDERCUT = Text("Wheel {wheel} is undercut.")
_THIN = Text("The tips of wheel {wheel} are thinner than the limit.")
_INTERFERENCE = Text("Interference: contact would reach inside the base circle of wheel {wheel}.")
_FILLET = Text("The other wheel's tips run into the root fillets of wheel {wheel}.")
