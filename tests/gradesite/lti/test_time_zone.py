"""A course that a launch makes takes its time zone from an instructor's browser."""

from gradesite.courses.models import Course


def test_the_picker_tells_the_new_course_its_zone(pick):
    pick(time_zone="Asia/Calcutta")
    assert Course.objects.get().time_zone == "Asia/Kolkata"


def test_a_course_that_a_student_opens_first_waits_for_its_zone(platform, launch, pick):
    launch(platform.activity(pick()), course="c2", link="r2")
    assert Course.objects.order_by("pk").last().awaits_time_zone
