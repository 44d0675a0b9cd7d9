from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from gradesite.common import dates
from gradesite.common.languages import speaking

KYIV = ZoneInfo("Europe/Kyiv")
DUE = datetime(2026, 10, 2, 23, 59, tzinfo=KYIV)


@pytest.fixture(autouse=True)
def just_after_midnight_on_30_september_in_kyiv(monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime(2026, 9, 29, 21, 30, tzinfo=UTC))


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("en", "Friday 2 October, 23:59"),
        ("ru", "2 октября (пт), 23:59"),
        ("uk", "2 жовтня (пт), 23:59"),
    ],
)
def test_a_moment_is_said_with_its_weekday_and_month(code, said):
    with speaking(code):
        assert dates.moment(DUE) == said


def test_another_year_is_named():
    assert dates.moment(DUE.replace(year=2027)) == "Saturday 2 October 2027, 23:59"
    assert (dates.day(DUE), dates.day(DUE.replace(year=2025))) == ("2 Oct", "2 Oct 2025")


@pytest.mark.parametrize(("zone", "ending"), [("Europe/Kyiv", "EEST"), ("Asia/Tomsk", "UTC+07")])
def test_a_zone_without_a_name_is_given_as_an_offset(zone, ending):
    assert dates.moment_with_zone(DUE.replace(tzinfo=ZoneInfo(zone))).endswith(f"23:59 {ending}")


@pytest.mark.parametrize(
    ("month", "day", "said"),
    [
        (9, 27, "3 days ago"),
        (9, 29, "yesterday"),
        (9, 30, "today"),
        (10, 1, "tomorrow"),
        (10, 2, "in 2 days"),
    ],
)
def test_days_go_by_the_calendar_of_the_times_own_zone(month, day, said):
    assert dates.from_now(DUE.replace(month=month, day=day)) == said


def test_each_language_is_offered_under_its_own_name(staff):
    page = staff.get("/", headers={"Accept-Language": "ru"}).text
    assert "English" in page and "Українська" in page and "Английский" not in page
