"""A student who solves a machine on paper, from the sheet's givens and nothing of the key.

Each line is set off with an error of up to `slack` degrees, and each point is pricked, and each
length read, with one of up to `slack` millimetres. With no slack the answers are exact.
"""

from cmath import rect
from math import pi, radians
from random import Random

_LONGEST_ACCELERATION = 100
"""Millimetres, as the sheet advises."""


def _cross(first, second):
    return (first.conjugate() * second).imag


class Draughtsman:
    def __init__(self, task, rng, slack):
        self.rng, self.slack = rng, slack
        self.given = {name: float(value) for name, value in task.given_values.items()}
        self.links, self.slides = task.mechanism["links"], task.mechanism.get("slides", [])
        self.sense = 1 if task.mechanism["speed"] > 0 else -1  # The figure's arrow.
        self.scales = [float(task.boards[0].scale), 0]
        self.found = {}
        self.solve()
        # A rough first diagram sets the scale of the accelerations.
        self.scales[1] = max(abs(a) for _, a in self.points.values()) / _LONGEST_ACCELERATION
        self.solve()
        self.answers = {step.id: self.found[step.id] for step in task.steps}

    def error(self):
        return self.rng.uniform(-self.slack, self.slack)

    def line(self, name):
        return rect(1, radians(self.given[name] + self.error()))

    def pricked(self, at, diagram):
        return at + rect(self.error() * self.scales[diagram], self.rng.uniform(0, pi))

    def read(self, length, diagram):
        return length + self.error() * self.scales[diagram]

    def write(self, name, value):
        self.found[name] = f"{value:.12f}"
        return value

    def keep(self, name, velocity, acceleration):
        self.points[name] = velocity, acceleration
        self.found[f"diagram.{name}"] = f"({velocity.real:.12f}, {velocity.imag:.12f})"
        self.write(f"velocity.{name}", self.read(abs(velocity), 0))
        self.write(f"acceleration.{name}", self.read(abs(acceleration), 1))

    def solve(self):
        self.points, self.spins = dict.fromkeys(self.links["0"], (0j, 0j)), {}
        omega, crank = self.sense * self.given["speed"] * pi / 30, self.given["length.O-A"]
        velocity = self.pricked(1j * omega * crank * self.line("angle.O-A"), 0)
        self.keep("A", velocity, self.pricked(-(omega**2) * crank * self.line("angle.O-A"), 1))
        self.write("velocity.A", abs(omega) * crank)
        self.write("acceleration.A", omega**2 * crank)
        for first in range(2, len(self.links), 2):
            self.dyad(str(first), str(first + 1))
        if "force.D" in self.given:
            force = rect(self.given["force.D"], radians(self.given["force_angle.D"]))
            self.write("driving_torque", -(force.conjugate() * self.points["D"][0]).real / omega)

    def dyad(self, first, second):
        guides = {s["link"]: f"guide.{n}" for n, s in enumerate(self.slides, 1)}
        if first == "2" and first in guides:
            self.meet("A_3", [("C", "C-A", "3"), ("A", guides["2"], "3")])
            towards = "A_3"
        elif first in guides:
            self.image("D_3", "C", "A_3")
            self.meet("D", [("D_3", guides["4"], "3"), ("O", guides["5"], "0")])
            return
        else:
            pin, towards = self.links[first][:2]
            pivot = self.links[second][0]
            other = ("O", guides[second], "0") if second in guides else None
            rocker = pivot, f"{pivot}-{towards}", second
            self.meet(towards, [(pin, f"{pin}-{towards}", first), other or rocker])
        for base, *others in (self.links[first], self.links[second]):
            for point in set(others) - set(self.points):
                self.image(point, base, towards)

    def image(self, point, base, known):
        own, other = (f"{base}-{name[0]}" for name in (point, known))
        shape = self.given[f"length.{own}"] / self.given[f"length.{other}"]
        shape *= self.line(f"angle.{own}") / rect(1, radians(self.given[f"angle.{other}"]))
        pairs = enumerate(zip(self.points[base], self.points[known], strict=True))
        self.keep(point, *(self.pricked(a + (b - a) * shape, n) for n, (a, b) in pairs))

    def free(self, line):
        return self.line(line) if line.startswith("guide") else 1j * self.line(f"angle.{line}")

    def crossing(self, starts, ways, diagram):
        """Where two lines meet, and how far that is along each."""
        first, second = (self.free(line) for _, line, _ in ways)
        along = _cross(starts[1] - starts[0], second) / _cross(first, second)
        at = self.pricked(starts[0] + along * first, diagram)
        gone = ((at - start) / line for start, line in zip(starts, (first, second), strict=True))
        return at, [self.read(one.real, diagram) for one in gone]

    def meet(self, joint, ways):
        """Each way is a base point, a link's line or a guide, and the link that turns."""
        velocity, speeds = self.crossing([self.points[base][0] for base, _, _ in ways], ways, 0)
        starts = []
        for (base, line, link), speed in zip(ways, speeds, strict=True):
            self.write(f"relative_velocity.{joint}.{base}", abs(speed))
            if line.startswith("guide"):
                size = 2 * self.spins.get(link, 0) * speed
                self.write(f"coriolis.{joint}.{base}", abs(size))
            else:
                self.spins[link] = speed / self.given[f"length.{line}"]
                self.write(f"angular_velocity.{link}", self.spins[link])
                size = self.write(f"normal_acceleration.{joint}.{base}", self.spins[link] * speed)
            starts.append(self.pricked(self.points[base][1] + 1j * size * self.free(line), 1))
        acceleration, gains = self.crossing(starts, ways, 1)
        for (_, line, link), gain in zip(ways, gains, strict=True):
            if not line.startswith("guide"):
                self.write(f"angular_acceleration.{link}", gain / self.given[f"length.{line}"])
        self.keep(joint, velocity, acceleration)


def exact_disagreement(task):
    """The largest relative miss between the key and what the givens lead to."""

    def value(text):
        return complex(*map(float, text.strip("()").split(",")))

    answers = Draughtsman(task, Random(0), 0).answers
    return max(abs(value(answers[step.id]) / value(step.answer) - 1) for step in task.steps)
