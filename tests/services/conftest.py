import pytest

from tests.support.services import Postgres, Redis


@pytest.fixture
def postgres(processes):
    server = Postgres(processes)
    processes.environment["DATABASE_URL"] = server.url
    yield server
    server.remove()


@pytest.fixture
def broker(processes):
    server = Redis(processes)
    processes.environment["REDIS_URL"] = server.url
    return server
