"""A group's own times for an assignment."""

from dataclasses import dataclass
from datetime import UTC, datetime

StoredTimes = dict[str, str]


@dataclass(frozen=True)
class GroupDeadline:
    """Kept in the assignment's row, so that judging an answer needs no query for it."""

    group: str
    due_at: datetime
    opens_at: datetime | None = None

    @classmethod
    def from_stored(cls, group: str, times: StoredTimes) -> "GroupDeadline":
        return cls(group, **{name: datetime.fromisoformat(time) for name, time in times.items()})

    def stored(self) -> StoredTimes:
        times = {"due_at": self.due_at, "opens_at": self.opens_at}
        return {name: time.astimezone(UTC).isoformat() for name, time in times.items() if time}
