"""What a sheet says of how to count, and of how to write groups."""

from exercises.language.i18n import Text

COUNTING = Text("Count every link that is shown, and only constraints in the plane.")
ROLLING = Text(
    "A contact that cannot slip counts as a lower pair, and a roller with such a contact belongs "
    "to a group. A contact that may slip is a higher pair."
)
KINDS = Text(
    "The kind of a group of one or two links is a letter for each of its pairs: R for a hinge or "
    "for rolling without slip, P for a sliding pair, H for a higher pair. A dyad's inner pair "
    "stands in the middle, as in RRP(a-b), RH(c). For a larger group give its class, as in "
    "III(a-b-c-d): the number of inner pairs in its largest closed contour, where a link "
    "with three of them is a contour of three."
)


def notation_note(frame: str, driver: str) -> Text:
    return Text(
        "Write a group as its links in brackets. The structure formula lists the drivers and then "
        "the groups in an order in which they can be attached, as in ({frame}-{driver}) → (a-b) → "
        "c. Keep the higher pairs as they are, and leave out freely spinning rollers and redundant "
        "links. Classes need not be given; if you give them, a dyad is of class II.",
        frame=frame,
        driver=driver,
    )
