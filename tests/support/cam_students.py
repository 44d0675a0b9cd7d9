"""Students who have only the printed sheet: its givens and its formulas. They search finely.

They use neither the solver nor the steps' formulas, and write down four figures.
"""

import numpy as np
from numpy import arccos, arcsin, arctan, cos, degrees, pi, radians, sin, sqrt, tan

from tests.support.cam_geometry import law_functions

K = np.array([*np.linspace(0, 1, 51), 0.5 + 1e-9])


class Page(dict):
    def __init__(self, found=None):
        """`found` are results that the student came by in another way."""
        self.found = found or {}

    def write(self, name, value):
        self[name] = f"{float(self.found.get(name, value)):.4g}"
        return float(self[name])

    def peaks(self, law):
        _, b, c = (f(K) for f in law_functions(law))
        return [
            self.write(f"{law}.{n}", v.max()) for n, v in zip("BCD", (b, c, b * c), strict=True)
        ]


def givens_of(task):
    return {given.name: float(given.value) for given in task.givens}


def moves_of(task, given):
    level = start = 0
    for number, move in enumerate(task.mechanism["motion"], 1):
        sense, span = (
            {"rise": 1, "dwell": 0, "return": -1}[move["move"]],
            given.get(f"span.{number}", 1),
        )
        yield start, span, level, sense, move.get("law", "cubic")
        level, start = level + sense, start + span


def motion_of(move, k):
    """The level, and its derivatives per unit of span."""
    _, span, level, sense, law = move
    a, b, c = (f(k) for f in law_functions(law))
    return level + sense * a, sense * b / span, sense * c / span**2


def _positions(page, given, moves):
    for prefix in (name for name in given if name.startswith("position.")):
        move = [move for move in moves if move[0] < given[prefix]][-1]
        yield (
            prefix,
            motion_of(move, page.write(f"{prefix}.k", (given[prefix] - move[0]) / move[1])),
        )


def translating_cam(task, searched=K, found=None):
    page, given = Page(found), givens_of(task)
    moves, limit = list(moves_of(task, given)), radians(given["max_pressure_angle"])
    whole = sum(move[1] for move in moves)
    level, rate, _ = np.hstack([motion_of(move, searched) for move in moves])
    size = given.get("lift") or given["swing"]
    reach, start = given.get("lift") or given["arm"] * radians(size), 0
    if "lift" in given:
        for move in moves:
            page.peaks(move[4])
        stroke = page.write("stroke", reach * whole * abs(rate).max() / tan(limit))
    else:

        def needed(start):
            lean = sin(limit + np.sign(rate) * radians(start + size * level))
            return (reach * whole * abs(rate) * cos(limit) / lean).max()

        tried = np.arange(degrees(limit) - size, -degrees(limit) + 0.1, -0.2)
        tried = tried[any(move[3] < 0 for move in moves) :]
        start = given.get("start_angle")
        start = page.write("start_angle", min(tried, key=needed)) if start is None else start
        stroke = page.write("stroke", needed(start))
        page.write(
            "length", stroke + given["arm"] * (cos(radians(start + size)) - cos(radians(start)))
        )
    page.write("mean_diameter", 2 * stroke / radians(whole))
    for prefix, (a, b, _) in _positions(page, given, moves):
        moved = page.write(f"{prefix}.displacement", size * a)
        page.write(f"{prefix}.b", b)
        transfer = page.write(f"{prefix}.transfer", reach * b * whole / stroke)
        theta = 0 if "lift" in given else radians(start + moved)
        page.write(
            f"{prefix}.pressure_angle", degrees(arctan((transfer - sin(theta)) / cos(theta)))
        )
    return page


def _best_centre(arm, swung, q, limit):
    """For each ψ0 in steps of 0.2°, the A nearest to l·cos ψ0 that the limit allows."""
    starts = radians(np.arange(0.2, 70, 0.2))
    theta = starts[:, None] + swung
    least = (arm * q * cos(limit) / cos(theta - limit)).max(axis=1)
    outer = cos(theta + limit)
    most = np.where(outer > 0, arm * q * cos(limit) / np.maximum(outer, 1e-9), np.inf).min(axis=1)
    fits = (arm * q * cos(limit) >= least[:, None] * outer).all(axis=1)
    distance = np.clip(arm * cos(starts), least, most)
    radius = np.where(fits, abs(distance * np.exp(1j * starts) - arm), np.inf)
    return distance[radius.argmin()], degrees(starts[radius.argmin()])


def disc_cam(task, searched=K, found=None):
    page, given = Page(found), givens_of(task)
    moves, turns = list(moves_of(task, given)), "arm" in given
    size = radians(given["swing"]) if turns else given["lift"]
    scale = np.array([size, size * 180 / pi, size * (180 / pi) ** 2])
    s, s1, s2 = np.hstack([motion_of(move, searched) for move in moves]) * scale[:, None]
    for move in moves:
        page.peaks(move[4])
    omega, metres = pi * given["speed"] / 30, 1 if turns else 1000
    page.write("peak_velocity", abs(s1).max() * omega / metres)
    page.write("peak_acceleration", abs(s2).max() * omega**2 / metres)
    limit, e = radians(given.get("max_pressure_angle", 0)), given.get("offset", 0)
    sign = -1 if task.mechanism.get("rise_turns") == "with" else 1
    if not limit:
        r0 = page.write("base_radius", given["min_curvature_radius"] - (s + s2).min())
        page.write("face_width", np.ptp(s1))
    elif turns:
        arm, q = given["arm"], 1 + sign * s1
        far, start = map(
            page.write, ("centre_distance", "start_angle"), _best_centre(arm, s, q, limit)
        )
        r0 = page.write("prime_radius", sqrt(far**2 + arm**2 - 2 * far * arm * cos(radians(start))))
        c, n = cos(radians(start) + s), sin(radians(start) + s)
        rho = (far**2 + arm**2 * q**2 - 2 * far * arm * q * c) ** 1.5
        rho /= far**2 + arm**2 * q**3 - far * arm * (q * (1 + q) * c + s2 * n)
    else:
        r0 = page.write("prime_radius", np.hypot((abs(s1 - e) / tan(limit) - s).max(), e))
        y = s + sqrt(r0**2 - e**2)
        rho = (y**2 + (s1 - e) ** 2) ** 1.5 / (y**2 + (s1 - e) * (2 * s1 - e) - y * s2)
    if limit:
        page.write("base_radius", r0 - given["roller_radius"])
        page.write(
            "largest_roller",
            min(0.7 * page.write("min_convex_radius", rho[rho > 0].min()), 0.4 * r0),
        )
    for prefix, motion in _positions(page, given, moves):
        s, s1, s2 = np.array(motion) * scale
        page.write(f"{prefix}.displacement", degrees(s) if turns else s)
        page.write(f"{prefix}.transfer", s1)
        page.write(f"{prefix}.curvature_radius", r0 + s + s2)
        page.write(f"{prefix}.contact_radius", np.hypot(r0 + s, s1))
        if turns:
            theta = radians(start) + s
            slope = (arm * (1 + sign * s1) - far * cos(theta)) / (far * sin(theta))
        else:
            slope = (s1 - e) / (s + sqrt(r0**2 - e**2))
        page.write(f"{prefix}.pressure_angle", degrees(arctan(slope)))
    return page


def intermittent(task):
    page, given, law = Page(), givens_of(task), task.mechanism.get("law")
    b, c, d = [given[letter] for letter in "BCD"] if "B" in given else page.peaks(law)
    tau, xi, t = given["turn"], given["engagement"], given["moving_share"]
    g = page.write("speed_factor", xi * (b - 1) + tau)
    i, psi = page.write("speed_ratio", g / t), radians(page.write("run_up_angle", 180 * xi))
    page.write("even_angle", 360 * t - 2 * page.write("cam_angle", degrees(b * psi / i)))
    page.write("dwell_angle", 360 * (1 - t))
    omega, static, eta = (
        pi * given["speed"] / 30,
        given.get("static_torque", 0),
        given.get("efficiency", 1),
    )
    pull = given["inertia"] * omega**2
    page.write(
        "driven_torque",
        page.write("peak_acceleration", c * g**2 / (2 * pi * xi * b**2)) * pull / t**2 + static,
    )
    inertia = page.write("peak_power", d * g**3 / (2 * pi * xi * b**3)) * pull / t**3
    page.write("driver_power", page.write("driver_torque", (inertia + static * i) / eta) * omega)
    page.write("stopping_torque", inertia * eta)
    for name, power in (("driven", 2), ("driver", 3)):
        page.write(f"half_to_full_{name}", 4 * ((g - tau + 0.5) / (g - tau + 1)) ** power)
    if "module" not in given:
        return page
    z, m, twenty = given["z2"], given["module"], radians(20)
    far, r = page.write("centre_distance", m * (given["z1"] + z) / 2), m * z / 2
    ra, rb = page.write("tip_radius", r + m), page.write("base_radius", r * cos(twenty))
    gamma = arcsin((sqrt(ra**2 - rb**2) - r * sin(twenty)) * cos(twenty) / ra) - pi / (2 * z)
    gamma += tan(arccos(rb / ra)) - arccos(rb / ra) - tan(twenty) + twenty
    gamma = radians(page.write("entry_angle", degrees(gamma)))
    teeth = page.write("driven_sector_teeth", np.floor(z * (tau - (psi + gamma) / pi) + 1))
    page.write("driving_sector_teeth", teeth - 1)
    page.write("extra_angle", degrees(pi * (z * tau - teeth + 1) / z - psi - gamma))
    first, last = radians(given["first_angle"]), radians(given["last_angle"])
    slope = ((1 + i) * cos(last) - cos(last - psi)) / (
        sin(last - psi) - (1 + i) * tan(first) * cos(last)
    )
    start = radians(page.write("start_angle", degrees(arctan(slope))))
    beta = page.write("arm_ratio", tan(first) * sin(start) + cos(start))
    arm = page.write("arm", beta * far)
    if "cam_radius" in given:
        limit = arccos(
            (far**2 + arm**2 - (given["cam_radius"] + given["roller_radius"]) ** 2)
            / (2 * far * arm)
        )
    else:
        allowed = radians(given["allowed_angle"])
        limit = pi / 2 + allowed - arcsin(beta * (1 + i) * cos(allowed))
    margin = page.write("engagement_limit", degrees(limit)) - degrees(start + psi)
    page["engagement_check"] = "no" if page.write("engagement_margin", margin) < 0 else "yes"
    if "B" not in given:
        a, rate, _ = (f(K[:26]) for f in law_functions(law))
        theta = start + 2 * psi * a
        page.write(
            "max_pressure_angle",
            degrees(arctan(abs(beta * (1 + i * rate / b) - cos(theta)) / sin(theta))).max(),
        )
    return page


STUDENTS = {"translating-cam": translating_cam, "disc-cam": disc_cam, "intermittent": intermittent}
