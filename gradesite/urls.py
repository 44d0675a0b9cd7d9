from django.urls import include, path

from gradesite.health import health
from gradesite.math_font import math_font

urlpatterns = [
    path("healthz", health, name="health"),
    path("fonts/math.woff", math_font, name="math-font"),
    path("", include("gradesite.accounts.urls")),
    path("", include("gradesite.courses.urls")),
    path("", include("gradesite.assignments.urls")),
]
