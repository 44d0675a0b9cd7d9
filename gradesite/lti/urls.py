from django.urls import path

from gradesite.lti.views import course, entering, launching, managing, picking

urlpatterns = [
    path("lti/jwks.json", launching.keys, name="lti-keys"),
    path("lti/login/", launching.begin, name="lti-login"),
    path("lti/launch/", launching.launch, name="lti-launch"),
    path("lti/enter/", entering.enter, name="lti-enter"),
    path("lti/pick/", picking.pick, name="lti-pick"),
    path("lti/register/<invitation>/", managing.register, name="lti-register"),
    path("platforms/", managing.platforms, name="platforms"),
    path("platforms/new/", managing.platform, name="new-platform"),
    path("platforms/<int:registration_id>/", managing.platform, name="platform"),
    path("courses/<int:course_id>/lms/", course.course_link, name="course-lms"),
]
