"""Time zones as browsers name them."""

from gradesite.courses.models import Course, time_zones

RENAMED = {
    "Africa/Asmera": "Africa/Asmara",
    "America/Buenos_Aires": "America/Argentina/Buenos_Aires",
    "America/Catamarca": "America/Argentina/Catamarca",
    "America/Cordoba": "America/Argentina/Cordoba",
    "America/Godthab": "America/Nuuk",
    "America/Indianapolis": "America/Indiana/Indianapolis",
    "America/Jujuy": "America/Argentina/Jujuy",
    "America/Louisville": "America/Kentucky/Louisville",
    "America/Mendoza": "America/Argentina/Mendoza",
    "Asia/Calcutta": "Asia/Kolkata",
    "Asia/Katmandu": "Asia/Kathmandu",
    "Asia/Rangoon": "Asia/Yangon",
    "Asia/Saigon": "Asia/Ho_Chi_Minh",
    "Atlantic/Faeroe": "Atlantic/Faroe",
    "Europe/Kiev": "Europe/Kyiv",
    "Europe/Uzhgorod": "Europe/Kyiv",
    "Europe/Zaporozhye": "Europe/Kyiv",
    "Pacific/Enderbury": "Pacific/Kanton",
    "Pacific/Ponape": "Pacific/Pohnpei",
    "Pacific/Truk": "Pacific/Chuuk",
}
"""The old names that browsers still give, and today's."""


def learn_time_zone(course: Course, reported: str) -> bool:
    """Give a browser's zone to a course that has had none chosen. Returns whether it changed."""
    zone = RENAMED.get(reported, reported)
    if zone not in time_zones():
        return False
    waiting = Course.objects.filter(pk=course.pk, awaits_time_zone=True, time_zone="UTC")
    return bool(waiting.update(time_zone=zone, awaits_time_zone=False)) and zone != "UTC"
