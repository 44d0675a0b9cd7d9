from django.contrib.auth.views import LogoutView, PasswordChangeView
from django.urls import path

from gradesite.accounts import views

urlpatterns = [
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("setup/", views.setup, name="setup"),
    path("instructors/", views.instructors, name="instructors"),
    path(
        "password/",
        PasswordChangeView.as_view(template_name="accounts/password.html", success_url="/"),
        name="password",
    ),
]
