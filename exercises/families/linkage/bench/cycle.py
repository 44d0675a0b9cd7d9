"""The positions that one turn of the bench's handle takes a linkage through."""

from math import asin, cos, pi, sin

from solver.linkage.model import Linkage
from solver.linkage.motion import Motion
from solver.linkage.travel import stops, swing

STEPS = 180


class Cycle:
    """Equal steps of the handle, in the crank's own sense. The first and last are the task's.

    A crank that cannot turn fully swings to one limit, to the other, and back.
    """

    def __init__(self, linkage: Linkage, turns_fully: bool = False) -> None:
        """`turns_fully` spares the search for limits, where it is known that there are none."""
        self.linkage, self.swing = linkage, None if turns_fully else swing(linkage)
        self.sense = 1 if linkage.speed >= 0 else -1
        shares = [self.sense * step / STEPS for step in range(STEPS + 1)]
        self.turns = [360 * share for share in shares]
        """Of the crank from the task's position, in degrees anticlockwise."""
        self.ways = [1] * len(shares)
        """−1 where the crank swings back, against its own sense."""
        if self.swing:
            least, most = self.swing
            middle, reach = (least + most) / 2, (most - least) / 2
            phases = [asin(-middle / (reach or 1)) + 2 * pi * share for share in shares]
            self.turns = [middle + reach * sin(one) for one in phases]
            self.ways = [1 if cos(one) > -1e-9 else -1 for one in phases]
        self.stops = list(stops(linkage, self.turns))
        self.motions = [Motion(stop.linkage) for stop in self.stops]

    def velocities(self, point: str) -> list[complex]:
        pairs = zip(self.motions, self.ways, strict=True)
        return [way * motion.velocity(point) for motion, way in pairs]
