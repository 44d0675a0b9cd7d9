import pytest

from tests.release.frozen import DATA, unpacked
from tests.release.running import Installation
from tests.support.processes import Processes
from tests.support.services import Postgres
from tests.support.tasks import SLOW

_WAYS = [
    "sqlite-upgraded",
    pytest.param("sqlite-restored", marks=SLOW),
    pytest.param("postgres-upgraded", marks=pytest.mark.services),
    pytest.param("postgres-restored", marks=pytest.mark.services),
]


@pytest.fixture(scope="session", params=_WAYS)
def way(request):
    """How the released data comes to today's code."""
    return request.param


@pytest.fixture(scope="session")
def today(way, tmp_path_factory):
    """What today's site says of the released data, once it has opened it as the manual tells."""
    folder = tmp_path_factory.mktemp(way)
    server = Postgres(Processes(folder)) if way.startswith("postgres") else None
    try:
        site = Installation(folder, server and server.url)
        if way.endswith("restored"):
            site.gradesite("restore", DATA / "backup.zip")
            return site.visit()
        if server:
            server.query(unpacked("database.postgres.sql").decode())
        else:
            site.sqlite_file.write_bytes(unpacked("database.sqlite3"))
        site.gradesite("setup")
        return site.visit()
    finally:
        if server:
            server.remove()
