"""How large a train's wheels are drawn."""

from collections.abc import Collection

from exercises.mechanisms.gears.crossed_axes import worm_of
from solver.gears.train import GearTrain
from solver.gears.wheels import meshing_gears

_SMALLEST_RADIUS, _USUAL_SCALE, _USUAL_LARGEST_RADIUS = 37, 2.2, 250
_SMALLEST_PULLEY, _LARGEST_PULLEY = 32, 105


def radii(train: GearTrain, scale: float) -> dict[str, float]:
    """Gears share `scale`. Pulleys have a scale of their own, and so have sprockets."""
    found = {gear: size * scale for gear, size in _sizes(train).items()}
    others = {name: gear for name, gear in train.gears.items() if name not in found}
    for name, gear in others.items():
        largest = max(g.size for g in others.values() if bool(g.diameter) == bool(gear.diameter))
        found[name] = max(_SMALLEST_PULLEY, _LARGEST_PULLEY * float(gear.size / largest))
    return found


def scale_for(train: GearTrain, gears: Collection[str] = ()) -> float:
    """Radius for each tooth of the finest module: one scale for these gears, or for all."""
    worms = {worm_of(train, mesh) for mesh in train.meshes if mesh.type == "worm"}
    sizes = [
        size
        for gear, size in _sizes(train).items()
        if gear in (gears or train.gears) and gear not in worms
    ]
    if not sizes:
        return _USUAL_SCALE
    return max(_SMALLEST_RADIUS / min(sizes), min(_USUAL_SCALE, _USUAL_LARGEST_RADIUS / max(sizes)))


def _sizes(train: GearTrain) -> dict[str, float]:
    """Each gear's pitch diameter in the finest module, which serves for a gear that has none."""
    gears = {name: train.gears[name] for name in meshing_gears(train)}
    finest = min((gear.module for gear in gears.values() if gear.module), default=1)
    return {name: float(g.teeth * (g.module or finest) / finest) for name, g in gears.items()}
