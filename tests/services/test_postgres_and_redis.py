from urllib.parse import urlencode
from urllib.request import urlopen

import pytest

from tests.support.browsing import demo_link
from tests.support.cases import LAB_ANSWERS
from tests.support.processes import wait_for

pytestmark = pytest.mark.services


def test_the_same_site_runs_on_postgres_and_redis(processes, postgres, broker):
    link = demo_link(processes.site("demo"))
    urlopen(link, urlencode(LAB_ANSWERS).encode())
    assert wait_for(lambda: postgres.query("select score from assignments_marking")) == [(1.0,)]
    wait_for(lambda: postgres.query("select distinct state from assignments_piece") == [("done",)])
    assert broker.client.info("commandstats")["cmdstat_lpush"]["calls"] >= 9
    assert not (processes.folder / "data" / "gradesite.sqlite3").exists()
