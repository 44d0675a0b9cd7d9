"""A bench's view at rest, as SVG. Each group says how it moves, for the page's script to follow."""

import json
from html import escape

from exercises.figures.bench import CRANK, Mover, Toothed, View, tint
from exercises.figures.shapes import polar
from exercises.figures.svg import markup, styled, svg_frame
from solver.involute.outlines import COARSE, Wheel, tooth

_RING_RIM = 2.2
"""How far a ring reaches beyond its roots, in modules."""
_UNSEEN, _ROUGHEST_ROOT = 0.2, 0.045
"""What a root may stray by, in units and at most in modules. Fewer points are drawn sooner."""


def view_svg(view: View, description: str) -> str:
    return svg_frame(view.bounds, description, styled("".join(map(_mover, view.movers))))


def outer_radius(wheel: Wheel) -> float:
    return wheel.root_radius + _RING_RIM * wheel.module if wheel.internal else wheel.tip_radius


def _mover(mover: Mover) -> str:
    x, y, angle = mover.poses[0] if mover.poses else (*mover.at, mover.angle)
    inner = "".join(map(_wheel, mover.wheels))
    inner += markup(mover.shapes)
    inner += "".join(map(_mover, mover.carried))
    placed = f"translate({x:.3f} {-y:.3f}) rotate({-angle:.3f})"
    placed += f" scale({mover.stretches[0]:.3f} 1)" if mover.stretches else ""
    if not (mover.poses or mover.rate or mover.runs):
        return f'<g transform="{placed}">{inner}</g>' if x or y or angle else inner
    poses = mover.poses or ((x, y, angle), (x, y, angle + 360 * mover.rate))
    motion = {
        "poses": [[round(p[0], 3), round(p[1], 3), float(p[2])] for p in poses],
        "driven-by": mover.driven_by != {CRANK: 1} and dict(mover.driven_by),
        "period": mover.period != 1 and mover.period,
        "delay": mover.delay,
        "repeats": mover.repeats,
        "lasts": mover.lasts,
        "runs": mover.runs,
        "stretches": [round(factor, 3) for factor in mover.stretches],
    }
    data = "".join(
        f' data-{name}="{escape(json.dumps(value, separators=(",", ":")))}"'
        for name, value in motion.items()
        if value or value == {}
    )
    return f'<g transform="{placed}"{data}>{inner}</g>'


def _wheel(toothed: Toothed) -> str:
    wheel = toothed.wheel
    # The mate's tips sweep close along a root that is undercut, or nearly so.
    is_clear = wheel.internal or wheel.root_radius > wheel.base_radius - wheel.module / 2
    pitch = tooth(wheel, COARSE, is_clear * min(_UNSEEN / wheel.module, _ROUGHEST_ROOT))[:-1]
    turned = (complex(*point) * polar(1, toothed.angle) for point in pitch)
    points = " ".join(f"{point.real:.2f},{-point.imag:.2f}" for point in turned)
    named = toothed.part and toothed.part.isprintable()
    part = f' data-part="{escape(toothed.part)}"' if named else ""
    rim = f' data-rim="{outer_radius(wheel):.1f}"' * wheel.internal
    return (
        f'<path{part} data-tooth="{points}" data-teeth="{wheel.teeth}"{rim} '
        f'fill="{tint(toothed.colour)}" '
        f'fill-rule="evenodd" stroke="{toothed.colour}" '
        f'stroke-width="{min(wheel.module / 4, 1.6):.2g}"/>'
    )
