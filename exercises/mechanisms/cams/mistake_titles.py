"""What the instructor's report calls each mistake."""

from exercises.language.i18n import Text

LAW_TITLES = {
    "other-law-peak": Text("Took the peak of another motion law"),
    "degrees-for-radians": Text("Used degrees where radians are needed"),
    "rpm-for-rad-per-s": Text("Used rpm as an angular velocity"),
}
