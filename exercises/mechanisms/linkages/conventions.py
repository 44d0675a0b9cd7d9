"""What a sheet says of how to count, and of how to write groups."""

from exercises.formula.equations import Equation
from exercises.formula.tree import Ref
from exercises.language.i18n import Text
from exercises.tasks.teaching import BoxedFormula

COUNTING = Text("Count every link that is shown, and only constraints in the plane.")
ROLLING = Text(
    "A contact that cannot slip counts as a lower pair, and a roller with such a contact belongs "
    "to a group. A contact that may slip is a higher pair."
)
GROUPING = (
    Text("Write a group as its links in brackets. A single link may go without them."),
    Text(
        "Keep the higher pairs as they are. Leave out freely spinning rollers and redundant links."
    ),
)
NAMING_KINDS = (
    Text(
        "For one or two links, write a letter for each pair: R for a hinge or for rolling without "
        "slip, P for a sliding pair, H for a higher pair. A dyad's inner pair stands in the "
        "middle, as in RRP(a-b), RH(c)."
    ),
    Text(
        "For a larger group give its class, as in III(a-b-c-d): the number of inner pairs in its "
        "largest closed contour. A link with three of them is a contour of three."
    ),
)

# The pairs' symbols are the course's own, and so are taken from the steps.
_COUNTS = {"n": Ref("moving_links"), "lower": Ref("lower_pairs"), "higher": Ref("higher_pairs")}
GROUP_CONDITION = Equation("3 {n} - 2 {lower} - {higher} = 0", **_COUNTS)
STRUCTURE_FORMULAS = (
    BoxedFormula(
        Text("Mobility"), Equation("W = 3 {n} - (2 {lower} + {higher}) + q - W_L", **_COUNTS)
    ),
    BoxedFormula(Text("A group, with its own links and pairs"), GROUP_CONDITION),
)


def formula_conventions(frame: str, driver: str) -> tuple[Text, ...]:
    return (
        Text(
            "List the drivers, and then the groups in an order in which they can be attached, as "
            "in ({frame}-{driver}) → (a-b) → c. Classes need not be given; a dyad's is II.",
            frame=frame,
            driver=driver,
        ),
    )
