from django.urls import include, path

from gradesite.api.root import url_patterns
from gradesite.api.views import tokens
from gradesite.common.languages import choose_language
from gradesite.operations.health import health
from gradesite.pages.math_font import math_font

urlpatterns = [
    path("", include("gradesite.pages.tasks.urls")),  # First, as most requests are for these.
    path("healthz", health, name="health"),
    path("fonts/math.woff", math_font, name="math-font"),
    path("api/v1/", url_patterns()),
    path("tokens/", tokens, name="tokens"),
    path("", include("gradesite.lti.urls")),
    path("language/", choose_language, name="language"),
    path("", include("gradesite.pages.grades.urls")),
    path("", include("gradesite.accounts.urls")),
    path("", include("gradesite.pages.courses.urls")),
    path("", include("gradesite.pages.people.urls")),
    path("", include("gradesite.pages.mail.urls")),
    path("", include("gradesite.pages.assignments.urls")),
    path("", include("gradesite.pages.mechanisms.urls")),
    path("", include("gradesite.pages.teaching.urls")),
    path("", include("gradesite.pages.welcome.urls")),
]
