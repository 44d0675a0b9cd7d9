"""How differentials and their shaft ends are named."""

from exercises.language.i18n import Text
from solver.power.train import CARRIER, CompoundTrain, End

NUMERALS = ("I", "II", "III", "IV")


def first_wheel(differential: int) -> int:
    return 3 * differential + 1


def end_name(train: CompoundTrain, end: End) -> str:
    """Wheels are numbered through the train. Where the file gives none, they are a and b."""
    index, member = end
    wheels = train.differentials[index].wheels
    if wheels and member != CARRIER:
        names = wheels.names(first_wheel(index))
        return (names[0], names[-1])[member]
    return "abH"[member] + (str(index + 1) if len(train.differentials) > 1 else "")


def end_words(train: CompoundTrain, end: End) -> Text:
    if end.member == CARRIER:
        return Text("carrier {name}", name=end_name(train, end))
    return Text("wheel {name}", name=end_name(train, end))
