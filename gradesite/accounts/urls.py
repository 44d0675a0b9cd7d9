from django.contrib.auth.views import LogoutView, PasswordChangeView, PasswordResetConfirmView
from django.urls import path

from gradesite.accounts import views

urlpatterns = [
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("setup/", views.setup, name="setup"),
    path("accounts/", views.accounts, name="accounts"),
    path("accounts/<int:user_id>/", views.change_account, name="change-account"),
    path(
        "reset/<uidb64>/<token>/",
        PasswordResetConfirmView.as_view(
            template_name="accounts/reset.html", success_url="/", post_reset_login=True
        ),
        name="reset",
    ),
    path(
        "password/",
        PasswordChangeView.as_view(template_name="accounts/password.html", success_url="/"),
        name="password",
    ),
]
