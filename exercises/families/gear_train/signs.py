"""How a task settles the signs of speeds and ratios."""

from enum import Enum, auto

from solver.gears.analysis import Analysis


class Signs(Enum):
    DRAWN = auto()
    """The scheme has a positive direction for each group of parallel axes."""
    STATED = auto()
    """The scheme cannot show them, so the statement gives each crossed mesh its sign."""
    PARALLEL_ONLY = auto()
    """The first edition, which marks only sizes beyond a crossed mesh."""

    def relate(self, analysis: Analysis, first: str, second: str) -> bool:
        """Whether the sign of one body's speed against another's is marked."""
        return self is not Signs.PARALLEL_ONLY or analysis.are_parallel(first, second)
