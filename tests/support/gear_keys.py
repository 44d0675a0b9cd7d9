"""Reading a gear key as it is printed, and holding it against the solver's speeds."""

from itertools import combinations, permutations, product
from math import isclose

from shapely import LineString, Point

from exercises.families import get_family
from exercises.families.gear_train.report import solved
from exercises.figures.shapes import BOLD, INK, MEDIUM, Circle, Line
from exercises.formula.equations import Equation
from exercises.formula.typeset import Fenced, Row, Run, Script, Stack, plain_text
from exercises.tasks.teaching import Drawing, WorkedTable
from exercises.tasks.typesetting import equation_box, phrase
from tests.support.gear_frames import is_level, middle_of, pieces

PYTHON = {
    "−": "-",
    "·": "*",
    ":": "/",
    "/": "/",
    "+": "+",
    "=": "==",
    "≈": "~=",
    "⇒": ";",
    ",": ";",
}


def true_values(task):
    """The value of every speed, tooth count and ratio, by the way that its symbol is printed."""
    analysis = solved(task.mechanism)
    speeds = dict(analysis.motion.speeds)
    speeds |= {name: speeds[gear.link] for name, gear in analysis.train.gears.items()}
    speeds = {name.replace("'", "′"): speed for name, speed in speeds.items()}
    values = {f"n{name}": speed for name, speed in speeds.items()}
    values |= {f"z{g.symbol.sub}".replace("'", "′"): g.value for g in task.givens if not g.unit}
    holders = {"": 0} | {f"^{name}": speeds[name] for name in analysis.train.carriers.values()}
    for (j, k), (held, base), comma in product(permutations(speeds, 2), holders.items(), ("", ",")):
        if speeds[k] != base:
            values[f"i{j}{comma}{k}{held}"] = (speeds[j] - base) / (speeds[k] - base)
    return values


def python(box, values):
    """A printed line as Python, with its symbols' values put in."""
    match box:
        case Run(text, "number"):
            return text
        case Run(_, "variable") | Script():
            return f"({float(values[plain_text(box)])})"
        case Run(text, _):
            return PYTHON.get(text.strip(), "")
        case Stack(above, below):
            return f"(({python(above, values)})/({python(below, values)}))"
        case Fenced(inner):
            return f"({python(inner, values)})"
        case Row(items):
            line = ""
            for text in filter(None, (python(item, values) for item in items)):
                is_factor = (line[-1:].isdigit() or line.endswith(")")) and text[0] == "("
                line += "*" * is_factor + text
            return line


def holds(line):
    for equation in line.split(";"):
        sides = [eval(side) for side in equation.replace("~=", "==").split("==")]
        error = 2e-3 if "~=" in equation else 1e-9
        if not all(isclose(side, sides[0], rel_tol=error, abs_tol=1e-6) for side in sides):
            return False
    return True


def false_lines(task):
    """The equations and the table's cells in a key's working that the solver does not bear out."""
    values, lines = true_values(task), []
    for item in (item for step in task.steps for item in step.working):
        if isinstance(item, WorkedTable):
            (_, *header), (_, *held), (_, *added), (_, *totals) = item.header, *item.rows
            carrier, wheel = (values[str(phrase(content, task))] for content in header[:2])
            values |= {"x": wheel - carrier, "y": carrier}
            for column in zip(header, totals, held, added, strict=True):
                cells = (python(phrase(cell, task).parts[0], values) for cell in column)
                lines.append("{}~={}~={}+{}".format(*cells))
        elif isinstance(item, Equation):
            lines.append(python(equation_box(item, task), values))
    assert lines
    return [line for line in lines if not holds(line)]


def diagrams(task):
    names = [item.name for s in task.steps for item in s.working if isinstance(item, Drawing)]
    stages = solved(task.mechanism).stages
    return [
        (get_family("gear-train").named_figure(task, name), stages[int(name.split(".")[1]) - 1])
        for name in names
    ]


def diagram_faults(figure, stage, analysis):
    """What is wrong with a velocity diagram, as a ruler finds it against the scheme beside it."""
    train, speeds = analysis.train, analysis.motion.speeds
    coloured = [s for s in figure.shapes if isinstance(s, Line) and s.pen == MEDIUM]
    coloured = [line for line in coloured if line.colour != INK]
    lines = {line.link: line.points for line in coloured if line.points[0][1] >= 0}
    rays = {line.link: line.points for line in coloured if line.points[0][1] < 0}
    if not set(lines) == set(rays) == set(stage.bodies) - {""}:
        return ["a link has no line"]

    def slope(points):
        (x1, y1), (x2, y2) = points
        return (x2 - x1) / (y2 - y1)

    def velocity(body, height):
        return (body and lines[body][0][0] + slope(lines[body]) * (height - lines[body][0][1])) or 0

    def teeth(gear):
        ticks = [p for p in pieces(figure, BOLD, part=gear) if is_level(p)]
        return [LineString(p).centroid for p in ticks if isclose(LineString(p).length, 20)]

    fastest = max(lines, key=lambda body: abs(speeds[body]))
    scale = slope(lines[fastest]) / speeds[fastest]
    shared = []
    for mesh in stage.meshes:
        one, other = min(
            product(*map(teeth, mesh.gears)), key=lambda pair: pair[0].distance(pair[1])
        )
        shared.append((*map(train.body_of, mesh.gears), (one.y + other.y) / 2))
    for gear in stage.gears:
        if (body := train.body_of(gear)) and (middle := middle_of(figure, gear)[0]):
            shared.append((body, train.carrier_of(body), middle.y))
    dots = [Point(shape.centre) for shape in figure.shapes if isinstance(shape, Circle)]
    rules = {
        "a slope is not its link's speed": all(
            isclose(slope(points), scale * speeds[body], abs_tol=1e-9)
            for body, points in [*lines.items(), *rays.items()]
        ),
        "two links part at their contact or axis": all(
            isclose(velocity(one, y), velocity(other, y), abs_tol=1e-6) for one, other, y in shared
        ),
        "a contact or axis has no point": all(
            any(dot.distance(Point(velocity(body, y), y)) < 1e-6 for dot in dots)
            for body, _, y in shared
        ),
        "the rays have no one pole and level": all(
            a[0] == b[0] and a[1][1] == b[1][1] for a, b in combinations(rays.values(), 2)
        ),
    }
    return [rule for rule, is_kept in rules.items() if not is_kept]
