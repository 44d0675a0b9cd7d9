"""Which columns a coaxial stage needs: planes, arms and webs."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice, product

from exercises.mechanisms.gears.scheme.ordering import Column, Option, best_order, fixed_sun
from exercises.mechanisms.gears.scheme.planes import Planes
from exercises.mechanisms.gears.scheme.sketch import SLEEVE, Undrawable
from exercises.mechanisms.gears.scheme.supports import is_held, lack_of_support
from solver.gears.train import FRAME, GearTrain

_MOST_OPTIONS = 200
_Arms = Callable[[str, frozenset[str], bool], Iterator[tuple[Column, ...]]]


def loose_planets(planes: Planes, ends: tuple[str, str]) -> dict[str, str]:
    """Of the planets on one pin, one has the pin as its shaft. Each other → that one."""
    loose: dict[str, str] = {}
    for pin in planes.pins:
        host, *others = sorted(pin, key=lambda planet: planet not in ends)
        loose |= dict.fromkeys(others, host)
    return loose


def plan_columns(
    train: GearTrain,
    planes: Planes,
    central: Collection[str],
    ends: tuple[str, str],
    drives: Sequence[str],
) -> tuple[Column, ...]:
    """The plainest order in which the frame can hold every link; failing that, one in which some
    links ride on others; failing that, the plainest."""
    loose = loose_planets(planes, ends)
    wheels = tuple(_plane(train, planes, index, loose) for index in range(len(planes.stacks)))
    ringed = dict.fromkeys(column.upper for column in wheels if column.upper)
    carried: dict[str, frozenset[str]] = {}
    for satellite in planes.heights:
        if satellite in loose:
            continue
        if (carrier := train.carrier_of(satellite)) != FRAME:
            carried[carrier] = carried.get(carrier, frozenset()) | {satellite}
    if not set(carried) <= set(central) or ends[0] == ends[1]:
        raise Undrawable

    if not {*ends, *drives} <= {*central, *planes.heights} - {*loose}:
        raise Undrawable

    def terminal(column: Column) -> Column:
        if column.name in central:
            return column._replace(lower=column.name)
        return column._replace(satellites=frozenset([column.name]))

    entry, exit = (terminal(Column("end", body)) for body in ends)
    sleeves = [terminal(Column("drive", body)) for body in drives]
    webs = tuple(Column("web", link, link, link) for link in ringed if link not in carried)

    def best(arms: _Arms) -> tuple[Column, ...] | None:
        ways = product(*(arms(carrier, own, carrier in ringed) for carrier, own in carried.items()))
        options = (
            Option((entry, *sleeves[:at]), wheels + sum(chosen, ()) + webs, (*sleeves[at:], exit))
            for chosen in ways
            for at in range(len(sleeves), -1, -1)
        )
        tried = tuple(islice(options, _MOST_OPTIONS))
        order = best_order(tried)
        return order and ((lack_of_support(order) and best_order(tried, lack_of_support)) or order)

    found = [best(_one_arm)]
    if not (found[0] and is_held(found[0])) and any(len(own) > 1 for own in carried.values()):
        found.append(best(_an_arm_each))
    if not any(found):
        raise Undrawable
    return min(filter(None, found), key=lack_of_support)


def _plane(train: GearTrain, planes: Planes, index: int, loose: dict[str, str]) -> Column:
    stack = planes.stacks[index]
    first, last = train.body_of(stack[0]), train.body_of(stack[-1])
    has_sun = first not in planes.heights
    satellites = frozenset(
        loose.get(b, b) for b in map(train.body_of, stack) if b in planes.heights
    )
    wide = (gear for gear in stack if sum(gear in other for other in planes.stacks) > 1)
    return Column(
        "plane",
        str(index),
        lower=(first or fixed_sun(f"{stack[0]}/{index}")) if has_sun else None,
        upper=last if last != FRAME and last not in planes.heights else None,
        satellites=satellites,
        planets=frozenset(body for body in satellites if train.carrier_of(body) != FRAME),
        covers_axis=not has_sun and planes.heights[first] - planes.radii[index][0] < 1.5 * SLEEVE,
        fixed_ring=last == FRAME,
        wide=satellites.intersection(map(train.body_of, wide)),
    )


def _one_arm(
    carrier: str, satellites: frozenset[str], has_ring: bool
) -> Iterator[tuple[Column, ...]]:
    web = Column("web", carrier, carrier, carrier)
    down = Column("arm", carrier, carrier, None, satellites, satellites)
    yield (down, web) if has_ring else (down,)
    yield Column("arm", carrier, None, carrier, satellites, satellites), web
    if has_ring:
        yield (Column("arm", carrier, carrier, carrier, satellites, satellites),)


def _an_arm_each(
    carrier: str, satellites: frozenset[str], has_ring: bool
) -> Iterator[tuple[Column, ...]]:
    """Other links can then pass between a carrier's planets."""
    ways = (_one_arm(carrier, frozenset([one]), has_ring) for one in sorted(satellites))
    for chosen in product(*ways):
        yield tuple(dict.fromkeys(sum(chosen, ())))
