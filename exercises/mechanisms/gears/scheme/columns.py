"""Which columns a coaxial stage needs: planes, arms, webs, and then bearings between them."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice, product

from exercises.mechanisms.gears.scheme.ordering import Column, Option, best_order
from exercises.mechanisms.gears.scheme.planes import Planes
from exercises.mechanisms.gears.scheme.sketch import SLEEVE, Undrawable
from solver.gears.train import FRAME, GearTrain

_MOST_OPTIONS = 200


def plan_columns(
    train: GearTrain,
    planes: Planes,
    central: Collection[str],
    ends: tuple[str, str],
    drives: Sequence[str],
) -> list[Column]:
    wheels = tuple(_plane(train, planes, index) for index in range(len(planes.stacks)))
    ringed = dict.fromkeys(column.upper for column in wheels if column.upper)
    carried: dict[str, frozenset[str]] = {}
    for satellite in planes.heights:
        if (carrier := train.carrier_of(satellite)) != FRAME:
            carried[carrier] = carried.get(carrier, frozenset()) | {satellite}
    if not set(carried) <= set(central) or ends[0] == ends[1]:
        raise Undrawable

    if not {*ends, *drives} <= {*central, *planes.heights}:
        raise Undrawable

    def terminal(column: Column) -> Column:
        if column.name in central:
            return column._replace(lower=column.name)
        return column._replace(satellites=frozenset([column.name]))

    entry, exit = (terminal(Column("end", body)) for body in ends)
    sleeves = [terminal(Column("drive", body)) for body in drives]
    webs = tuple(Column("web", link, link, link) for link in ringed if link not in carried)
    arms = product(*(_arms(carrier, own, carrier in ringed) for carrier, own in carried.items()))
    options = (
        Option((entry, *sleeves[:split]), wheels + sum(chosen, ()) + webs, (*sleeves[split:], exit))
        for chosen in arms
        for split in range(len(sleeves), -1, -1)
    )
    order = best_order(tuple(islice(options, _MOST_OPTIONS)))
    if order is None:
        raise Undrawable
    return _with_supports(train, list(order), ends)


def fixed_sun(gear: str) -> str:
    """A fixed sun is tied to the frame where it stands, so it is a link of its own."""
    return f"\0{gear}"


def _plane(train: GearTrain, planes: Planes, index: int) -> Column:
    stack = planes.stacks[index]
    first, last = train.body_of(stack[0]), train.body_of(stack[-1])
    has_sun = first not in planes.heights
    return Column(
        "plane",
        str(index),
        lower=(first or fixed_sun(f"{stack[0]}/{index}")) if has_sun else None,
        upper=last if last != FRAME and last not in planes.heights else None,
        satellites=frozenset(body for body in map(train.body_of, stack) if body in planes.heights),
        covers_axis=not has_sun and planes.heights[first] - planes.radii[index][0] < 1.5 * SLEEVE,
    )


def _arms(carrier: str, satellites: frozenset[str], has_ring: bool) -> Iterator[tuple[Column, ...]]:
    web = Column("web", carrier, carrier, carrier)
    down = Column("arm", carrier, carrier, None, satellites)
    yield (down, web) if has_ring else (down,)
    yield Column("arm", carrier, None, carrier, satellites), web
    if has_ring:
        yield (Column("arm", carrier, carrier, carrier, satellites),)


def _with_supports(train: GearTrain, order: list[Column], ends: tuple[str, str]) -> list[Column]:
    """Give each link one bearing, and each fixed sun its tie. The ends get theirs outside."""
    lowers = dict.fromkeys(column.lower for column in order if column.lower)
    for link in lowers:
        places = [index for index, column in enumerate(order) if column.lower == link]
        if link in ends:
            continue
        at = places[0]
        if link.startswith(fixed_sun("")):
            support = Column("clamp", order[at].name, lower=link)
        else:
            support = Column("bearing", link, lower=link)
        # A link with one wheel is held on the side that is clear of the planets' shafts.
        crowded_left = (
            bool(order[at - 1].satellites & order[at].satellites) or order[at].kind == "web"
        )
        order.insert(at + (len(places) > 1 or crowded_left), support)
    satellites = dict.fromkeys(s for column in order for s in sorted(column.satellites))
    for satellite in satellites:
        if train.carrier_of(satellite) == FRAME and satellite not in ends:
            at = next(
                i for i, c in enumerate(order) if satellite in c.satellites and c.kind == "plane"
            )
            if order[at - 1].kind == "bearing":  # There is room above a central bearing.
                order[at - 1] = order[at - 1]._replace(
                    satellites=order[at - 1].satellites | {satellite}
                )
            else:
                order.insert(at, Column("post", satellite, satellites=frozenset([satellite])))
    return order
