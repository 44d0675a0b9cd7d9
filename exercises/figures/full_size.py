"""Named curves as files for a drawing program: in millimetres, with each point a complex number."""

from collections.abc import Collection, Mapping
from io import StringIO

import numpy as np

from exercises.language.i18n import InputError, Text


def curves_svg(curves: Mapping[str, np.ndarray], dashed: Collection[str] = ()) -> bytes:
    points = np.concatenate(list(curves.values())).conjugate()
    pen = max(np.ptp(points.real), np.ptp(points.imag)) / 500
    left, top = points.real.min() - 10 * pen, points.imag.min() - 10 * pen
    width, height = np.ptp(points.real) + 20 * pen, np.ptp(points.imag) + 20 * pen
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.5f}mm" height="{height:.5f}mm" '
        f'viewBox="{left:.5f} {top:.5f} {width:.5f} {height:.5f}" fill="none" stroke="black" '
        f'stroke-width="{pen:.3g}">'
    ]
    for name, curve in curves.items():
        dashes = f' stroke-dasharray="{8 * pen:.3g} {3 * pen:.3g}"' if name in dashed else ""
        path = " ".join(f"{point.real:.5f},{point.imag:.5f}" for point in curve.conjugate())
        lines.append(f'<polyline id="{name}"{dashes} points="{path}"/>')
    return "\n".join([*lines, "</svg>", ""]).encode()


def curves_dxf(curves: Mapping[str, np.ndarray], closed: bool) -> bytes:
    """Each curve is on a layer of its name. A closed one ends on its first point."""
    try:
        from ezdxf.filemanagement import new
        from ezdxf.units import MM
    except ImportError:
        raise InputError(
            Text("Writing DXF needs the package ezdxf, which the extra “dxf” installs.")
        ) from None
    drawing = new(units=MM)
    for name, curve in curves.items():
        drawing.layers.add(name)
        points = [(point.real, point.imag) for point in (curve[:-1] if closed else curve)]
        drawing.modelspace().add_lwpolyline(points, close=closed, dxfattribs={"layer": name})
    text = StringIO()
    drawing.write(text)
    return drawing.encode(text.getvalue())
