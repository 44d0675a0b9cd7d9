"""The name of one stage of a random train."""

from typing import NamedTuple


class Recipe(NamedTuple):
    """One stage. A planetary's `roles` name its input, its output and then its third shaft,
    out of `a` (the sun, where there is one), `b` and the carrier `H`."""

    make: str
    roles: str = ""

    def __str__(self) -> str:
        return f"{self.make}:{self.roles}" if self.roles else self.make
