"""The order in which a linkage's diagrams are built: group by group, and point by point."""

from dataclasses import dataclass, field
from typing import NamedTuple

from solver.linkage.groups import Group, groups_of
from solver.linkage.model import Linkage, Slide

_SAME_PLACE = 1e-7
"""A share of the linkage's size."""


class Spot(NamedTuple):
    """A named point, or with `link` the point of that link which is at the same place."""

    point: str
    link: str = ""

    def __str__(self) -> str:
        return self.point + self.link


POLE = Spot("")


class Turn(NamedTuple):
    """Two points of one link: the end turns about the base."""

    link: str
    base: Spot
    end: Spot

    @property
    def line(self) -> str:
        return self.base.point + self.end.point


class Glide(NamedTuple):
    """Two points at one place: the end slides past the base."""

    slide: Slide
    base: Spot
    end: Spot


Way = Turn | Glide


@dataclass(frozen=True)
class Find:
    """How one point of the diagrams is found."""

    spot: Spot
    link: str
    ways: tuple[Way, ...] = ()
    """Two for a dyad's joint. One for a point of a link whose motion is known. None for a point
    that is found together with others."""


@dataclass
class Stage:
    group: Group
    finds: list[Find] = field(default_factory=list)
    spins: list[str] = field(default_factory=list)
    """The links whose angular velocities are first known here."""


class Plan:
    def __init__(self, linkage: Linkage) -> None:
        self.linkage = linkage
        frame, driver = linkage.frame, linkage.driver
        self.turns_with = {frame: frame, driver: driver}
        """Link → the link that stands for all that slides keep parallel to it."""
        self.turns: dict[str, Turn] = {}
        """Such a link → two of its points, which show in the diagram how it turns."""
        self._images = {Spot(point): POLE for point in (POLE.point, *linkage.links[frame])}
        self._bases = {driver: Spot(linkage.pivot)}
        self.stages: list[Stage] = []
        for group in groups_of(linkage):
            self.stages.append(Stage(group))
            if group.is_dyad:
                self._add_dyad(group)
            elif driver not in group.links:
                self._add_together(group)
            for link in group.links:
                for point in linkage.links[link]:
                    self._reach(Spot(point), link)

    @property
    def finds(self) -> list[Find]:
        return [find for stage in self.stages for find in stage.finds]

    def image(self, spot: Spot) -> Spot:
        """The point of the diagrams that stands for a spot. Spots that move alike share one."""
        return self._images[spot]

    def arm(self, turn: Turn) -> complex:
        return self.linkage.points[turn.end.point] - self.linkage.points[turn.base.point]

    def pivot_first(self, link: str) -> list[str]:
        """A link's points, starting with any that is on the frame."""
        fixed = self.linkage.links[self.linkage.frame]
        return sorted(self.linkage.links[link], key=lambda point: point not in fixed)

    def is_turning(self, slide: Slide) -> bool:
        return self.turns_with[slide.on] != self.linkage.frame

    def _found(self, find: Find) -> None:
        self._images[find.spot] = find.spot
        self.stages[-1].finds.append(find)

    def _is_apart(self, turn: Turn) -> bool:
        return abs(self.arm(turn)) > _SAME_PLACE * self.linkage.size

    def _under(self, point: str, link: str) -> Spot:
        """The point of a link that is at a named point's place."""
        return Spot(point) if point in self.linkage.links[link] else Spot(point, link)

    def _reach(self, spot: Spot, link: str) -> Spot:
        """Make sure that a point of a link whose motion is known is in the diagrams."""
        if spot in self._images:
            return spot
        leader = self.turns_with[link]
        if link == self.linkage.frame:
            self._images[spot] = POLE
        elif link not in self._bases:
            self._bases[link] = spot
            self._found(Find(spot, link))
        elif leader == self.linkage.frame or not self._is_apart(
            Turn(link, self._bases[link], spot)
        ):
            self._images[spot] = self.image(self._bases[link])
        else:
            turn = Turn(link, self._bases[link], spot)
            if link == self.linkage.driver:
                self.turns.setdefault(link, turn)
            self._found(Find(spot, link, (turn,) if leader in self.turns else ()))
        return spot

    def _add_dyad(self, group: Group) -> None:
        pins = {h.link: Spot(h.point) for h in group.hinges if h.on not in group.links}
        guides = {
            link: slide
            for slide in group.slides
            for link in slide.links
            if slide.other(link) not in group.links
        }
        inner = next((s for s in group.slides if set(s.links) == set(group.links)), None)
        first, second = sorted(group.links, key=lambda link: link not in pins)
        if inner is None:
            joint = Spot(next(hinge.point for hinge in group.hinges if hinge.on in group.links))
            held = [first, second]
        else:
            if second in pins and self._is_guide(first, inner):
                first, second = second, first
            joint, held = Spot(pins[first].point, second), [second]
        ways: list[Way] = []
        for link in held:
            if link in pins:
                ways.append(self._turning(Turn(link, pins[link], joint)))
                self._bases[link] = pins[link]
            else:
                guide = guides[link].other(link)
                base = self._reach(self._under(joint.point, guide), guide)
                if inner and base == pins[first]:  # Two ways from one spot would share names.
                    self._images[base := Spot(joint.point, guide)] = self.image(pins[first])
                ways.append(Glide(guides[link], base, joint))
                self._bases[link], self.turns_with[link] = joint, self.turns_with[guide]
        if inner:
            ways.append(Glide(inner, pins[first], joint))
            self._bases[first], self.turns_with[first] = pins[first], self.turns_with[second]
        self._found(Find(joint, second, tuple(ways)))

    def _is_guide(self, link: str, slide: Slide) -> bool:
        """Of a slide's two links, the block is the one with fewer points."""
        own, other = (len(self.linkage.links[one]) for one in (link, slide.other(link)))
        return own > other or (own == other and link == slide.on)

    def _turning(self, turn: Turn) -> Turn:
        self.turns_with[turn.link], self.turns[turn.link] = turn.link, turn
        self.stages[-1].spins.append(turn.link)
        return turn

    def _add_together(self, group: Group) -> None:
        """A group that is no dyad: its hinges cannot be found one by one."""
        links = {link: self.pivot_first(link) for link in group.links}
        for hinge in group.hinges:
            if Spot(hinge.point) not in self._images:
                self._found(Find(Spot(hinge.point), hinge.link))
        known = {k: [Spot(p) for p in links[k] if Spot(p) in self._images] for k in group.links}
        self._bases |= {link: spots[0] for link, spots in known.items() if spots}
        for link in sorted(group.links, key=lambda link: -len(known[link])):
            self._pass_on_turning(group)
            if link not in self.turns_with:
                turns = (Turn(link, known[link][0], end) for end in known[link][1:])
                if turn := next(filter(self._is_apart, turns), None):
                    self._turning(turn)
                else:
                    self.turns_with[link] = link
                    self.stages[-1].spins.append(link)
        self.stages[-1].spins.sort(key=group.links.index)

    def _pass_on_turning(self, group: Group) -> None:
        for slide in group.slides * len(group.slides):
            for link in slide.links:
                if slide.other(link) in self.turns_with:
                    self.turns_with.setdefault(link, self.turns_with[slide.other(link)])
