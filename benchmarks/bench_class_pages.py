"""The staff's pages for a large class against a small one, and the room that its tasks take."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Result
from benchmarks.released import Tree, released, today
from benchmarks.running import production_stack
from tests.support.stack import python

SIZES = [100, 1000]
_SCRIPT = Path(__file__).with_name("marked_class.py")


def measure(tree: Tree) -> tuple[dict[str, list[float]], float]:
    """Each page's times, and the kilobytes of the largest stored task."""
    with production_stack(tree) as stack:
        code = f"{_SCRIPT.read_text('utf-8')}\nprint(json.dumps(time_pages({SIZES})))"
        times = python(stack.processes, code)
        assert stack.count("assignments_marking") == sum(SIZES) * 4 // 5
        sizes = "select max(octet_length(content)) from assignments_issuedtask"
        return times, stack.postgres.query(sizes)[0][0] / 1000


def run() -> Iterator[Result]:
    (old_times, old_size), (times, size) = measure(released()), measure(today())
    for page, (small, large) in times.items():
        name = f"{page}, 1,000 students"
        yield Result(name, large, "100 students", small, "times as long", 2)
        old_small, old_large = old_times[page]
        print(f"       In {released().name}: {old_large:.0f} and {old_small:.0f} ms.")
    yield Result("the largest stored gear task", size, "the limit", 6, "times the limit", 1, "kB")
    print(f"       In {released().name}: {old_size:.1f} kB.")
