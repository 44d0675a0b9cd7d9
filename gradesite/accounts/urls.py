from django.contrib.auth.views import LogoutView, PasswordResetConfirmView
from django.urls import path

from gradesite.accounts import views
from gradesite.accounts.forms import NewPasswordForm

urlpatterns = [
    path("sign-in/", views.sign_in, name="sign-in"),
    path("sign-out/", LogoutView.as_view(), name="sign-out"),
    path("setup/", views.setup, name="setup"),
    path("accounts/", views.accounts, name="accounts"),
    path("accounts/<int:user_id>/", views.change_account, name="change-account"),
    path(
        "reset/<uidb64>/<token>/",
        PasswordResetConfirmView.as_view(
            template_name="accounts/reset.html",
            form_class=NewPasswordForm,
            success_url="/",
            post_reset_login=True,
        ),
        name="reset",
    ),
    path("password/", views.own_account, name="password"),
]
