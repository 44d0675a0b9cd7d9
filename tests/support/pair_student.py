"""A student who works a gear pair from its sheet alone, with a calculator and the box's formulas."""

from math import acos, atan, ceil, cos, degrees, pi, radians, sin, sqrt, tan


def four_figures(value):
    return float(f"{value:.4g}")


class Student:
    """Makes `slip` wherever it can be made, and writes down each value through `keep`."""

    def __init__(self, task, slip=None, keep=float):
        self.given = {given.name: float(given.value) for given in task.givens}
        self.slip, self.keep, self.page = slip, keep, {}
        self.m, self.alpha = self.given["module"], self.given["pressure_angle"]
        self.z = self.given["teeth.1"], self.given["teeth.2"]
        self.ring = "ring" in str(task.notes[0])
        self.sign = -1 if self.ring and slip != "ring-as-external" else 1
        self.helix = self.trig(cos, self.given.get("helix_angle", 0))
        self.alpha_t = self.alpha
        if self.helix != 1 and slip != "normal-angle":
            self.alpha_t = keep(degrees(atan(self.trig(tan, self.alpha) / self.helix)))
        self.m_t = self.m / self.either("normal-module", 1, self.helix)

    def either(self, slip, wrong, right):
        return wrong if self.slip == slip else right

    def trig(self, function, angle):
        return self.keep(function(radians(angle)))

    def inv(self, angle):
        """To the six decimals that the sheet asks for."""
        value = tan(radians(angle)) - radians(angle)
        return value if self.keep is float else round(value, 6)

    def write(self, name, value):
        self.page[name] = self.keep(value)
        return self.page[name]

    def write_both(self, name, values):
        return [self.write(f"{name}.{n}", value) for n, value in enumerate(values, 1)]

    def circles(self):
        self.d = self.write_both("reference_diameter", [self.m_t * z for z in self.z])
        factor = self.trig(self.either("base-circle-by-sine", sin, cos), self.alpha_t)
        self.d_b = self.write_both("base_diameter", [d * factor for d in self.d])
        return (self.d[1] + self.sign * self.d[0]) / self.either("diameters-as-radii", 1, 2)

    def tips_and_roots(self, x, shortening):
        twice = self.either("tooth-height-once", 1, 2) * self.m
        dedendum, sides = self.either("clearance-left-out", 1, 1.25), (1, self.sign)
        tips = [self.d[i] + twice * (sides[i] + x[i] - shortening) for i in (0, 1)]
        self.d_a = self.write_both("tip_diameter", tips)
        x = [self.either("root-shift-sign", -one, one) for one in x]
        roots = [self.d[i] - twice * (sides[i] * dedendum - x[i]) for i in (0, 1)]
        self.write_both("root_diameter", roots)
        return [sqrt(self.d_a[i] ** 2 - self.d_b[i] ** 2) / 2 for i in (0, 1)]

    def least_shift(self, index):
        power = self.either("sine-not-squared", 1, 2)
        value = 1 - self.z[index] * self.trig(sin, self.alpha_t) ** power / (2 * self.helix)
        return self.write(f"least_shift.{index + 1}", value)

    def tip_thickness(self, index, shift):
        angle = self.write(
            f"tip_angle.{index + 1}", degrees(acos(self.d_b[index] / self.d_a[index]))
        )
        shift = self.either("thickness-without-shift", 0, shift)
        share = self.keep((pi / 2 + 2 * shift * self.trig(tan, self.alpha)) / self.z[index])
        value = self.d_a[index] * (share + self.inv(self.alpha_t) - self.inv(angle))
        return self.write(f"tip_thickness.{index + 1}", value)

    def contact(self, reaches, distance, angle):
        angle = self.either("rack-angle-for-working", self.alpha_t, angle)
        line = self.write("line_of_action", distance * self.trig(sin, angle))
        first, second = self.write_both("tip_curvature", reaches)
        pitch = self.keep(pi * self.either("circular-pitch", self.d, self.d_b)[0] / self.z[0])
        self.write("contact_ratio", (first + self.sign * (second - line)) / pitch)
        return self.sign * (line - second), line - self.sign * first

    def unshifted(self):
        self.write("centre_distance", self.circles())
        reaches, sine = self.tips_and_roots((0, 0), 0), self.trig(sin, self.alpha)
        paths = [self.keep(reaches[i]) - self.keep(self.d[i] * sine / 2) for i in (1, 0)]
        paths = self.either("paths-swapped", paths[::-1], paths)
        paths = self.write("approach_path", paths[0]), self.write("recess_path", paths[1])
        pitch = pi * self.m * self.either("circular-pitch", 1, self.trig(cos, self.alpha))
        self.write("contact_ratio", sum(paths) / self.write("base_pitch", pitch))
        first = self.keep(self.given["speed"] * self.either("rpm-for-rad-per-s", 1, pi / 30))
        second = self.keep(first * self.z[0] / self.z[1])
        relative = first + self.either("relative-speed-sign", -second, second)
        self.write_both("sliding_velocity", [relative * path / 1000 for path in paths])
        wheel = self.either("wrong-tangent-point", 1, 0)
        longest = self.write("longest_approach", self.d[wheel] * sine / 2)
        self.page["interference"] = "yes" if paths[0] > longest else "no"
        u = self.keep(self.z[1] / self.z[0])
        least = 2 / (sqrt(u**2 + (1 + 2 * u) * sine**2) - u)
        self.page["fewest_teeth"] = ceil(self.either("limit-of-a-rack", 2 / sine**2, least))

    def shifted(self):
        a = self.write("reference_centre_distance", self.circles())
        x = self.given["shift.1"], self.given["shift.2"]
        total, teeth = x[1] + self.sign * x[0], self.z[1] + self.sign * self.z[0]
        gained = (
            self.either("shifts-not-doubled", 1, 2) * total * self.trig(tan, self.alpha) / teeth
        )
        q = self.keep(
            (3 * self.write("working_involute", self.inv(self.alpha_t) + gained)) ** (1 / 3)
        )
        in_radians = self.keep(q - 2 * q**3 / 15 + 3 * q**5 / 175)
        angle = self.write("working_pressure_angle", degrees(in_radians))
        if self.slip == "angle-in-radians":
            self.page["working_pressure_angle"] = in_radians
        cosines = self.trig(cos, self.alpha_t) / self.trig(cos, angle)
        distance = a * self.either("cosines-inverted", 1 / cosines, cosines)
        distance = self.either("shifts-as-distance", a + total * self.m, distance)
        distance = self.write("centre_distance", distance)
        shortening = (
            0 if self.ring else self.write("tip_shortening", total - (distance - a) / self.m)
        )
        reaches = self.tips_and_roots(x, self.either("tips-not-shortened", 0, shortening))
        self.tip_thickness(0, x[0])
        self.page["undercut"] = "yes" if x[0] < self.least_shift(0) else "no"
        lowest = self.contact(reaches, distance, angle)
        z = self.either("sliding-ratio-inverted", self.z[::-1], self.z)
        tips = [self.page[f"tip_curvature.{n}"] for n in (2, 1)]
        self.write_both(
            "root_sliding", [1 - tips[i] * z[i] / (lowest[i] * z[1 - i]) for i in (0, 1)]
        )

    def shift_sum(self):
        a, distance = (
            self.write("reference_centre_distance", self.circles()),
            self.given["centre_distance"],
        )
        ratio = self.either("cosines-inverted", distance / a, a / distance)
        cosine = self.keep(ratio * self.trig(cos, self.alpha_t))
        angle = self.write("working_pressure_angle", degrees(acos(cosine)))
        below = self.either("shifts-not-doubled", 1, 2) * self.trig(tan, self.alpha)
        total = (
            (self.z[1] + self.sign * self.z[0]) * (self.inv(angle) - self.inv(self.alpha_t)) / below
        )
        total = self.either("shifts-as-distance", (distance - a) / self.m, total)
        self.least_shift(0)
        return self.write("shift_difference" if self.ring else "shift_sum", total)

    def keeps_limits(self, first):
        """Checks a choice of the pinion's shift, and writes it down with the wheel's."""
        total, distance = self.shift_sum(), self.given["centre_distance"]
        x = self.write_both("shift", (first, total - self.sign * first))
        shortening = total - (distance - self.page["reference_centre_distance"]) / self.m
        reaches = self.tips_and_roots(x, 0 if self.ring else shortening)
        lowest = self.contact(reaches, distance, self.page["working_pressure_angle"])
        return self.page["contact_ratio"] >= self.given["min_contact_ratio"] and all(
            x[i] >= self.least_shift(i)
            and self.tip_thickness(i, x[i]) >= self.given["min_tip_thickness"]
            and lowest[i] >= 0
            for i in range(1 if self.ring else 2)
        )

    def design(self):
        """Stops at the first shift that will do, which is on the very edge of the contour."""
        lowest = ceil(100 * self.least_shift(0))
        return any(self.keeps_limits(step / 100) for step in range(lowest, lowest + 100))


def answers(task, slip=None, keep=float):
    student = Student(task, slip, keep)
    if task.level == 3:
        student.shift_sum() if slip else student.design()
    else:
        student.unshifted() if "approach_path" in task.step else student.shifted()
    return {name: as_typed(value) for name, value in student.page.items() if name in task.step}


def as_typed(value):
    return f"{value:.8f}" if isinstance(value, float) else str(value)
