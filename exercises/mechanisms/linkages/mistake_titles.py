"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text

STRUCTURE_TITLES = {
    "frame-counted": Text("Counted the frame as a moving link"),
    "slider-missed": Text("Did not count a sliding block as a link"),
    "roller-missed": Text("Did not count a roller as a link"),
    "block-counted-twice": Text("Counted parts on one shaft as several links"),
    "multiple-hinge-once": Text("Counted a multiple hinge as one pair"),
    "sliding-pair-missed": Text("Missed a sliding pair"),
    "mesh-as-lower-pair": Text("Counted a mesh as a lower pair"),
    "contact-as-lower-pair": Text("Counted a slipping contact as a lower pair"),
    "rolling-as-higher-pair": Text("Counted pure rolling as a higher pair"),
    "roller-spin-left": Text("Left a roller's spin in the degrees of freedom"),
    "redundant-ignored": Text("Overlooked a redundant constraint"),
    "driver-in-group": Text("Put a driver into a group"),
    "idle-link-grouped": Text("Put a free roller or a redundant link into a group"),
    "groups-merged": Text("Merged several groups into one"),
    "not-a-group": Text("Named links that make no Assur group"),
    "links-left-out": Text("Left some links out of the groups"),
    "wrong-order": Text("Attached the groups in the wrong order"),
    "wrong-class": Text("Gave a group the wrong class"),
    "inner-pair-misplaced": Text("Misplaced a dyad's inner pair"),
    "group-pairs-miscounted": Text("Miscounted a group's pairs"),
    "slide-or-hinge": Text("Mixed up a hinge and a sliding pair"),
    "higher-or-lower": Text("Mixed up a higher and a lower pair"),
}
