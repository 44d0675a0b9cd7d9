from django.urls import include, path

from gradesite.api.root import url_patterns
from gradesite.api.views import tokens
from gradesite.languages import choose_language
from gradesite.math_font import math_font
from gradesite.operations.health import health

urlpatterns = [
    path("healthz", health, name="health"),
    path("fonts/math.woff", math_font, name="math-font"),
    path("api/v1/", url_patterns()),
    path("tokens/", tokens, name="tokens"),
    path("", include("gradesite.lti.urls")),
    path("language/", choose_language, name="language"),
    path("", include("gradesite.grades.urls")),
    path("", include("gradesite.accounts.urls")),
    path("", include("gradesite.courses.urls")),
    path("", include("gradesite.assignments.urls")),
]
