"""Why a letter has not gone, in words for staff."""

from django.db import models
from django.utils.translation import gettext_lazy as _


class Problem(models.TextChoices):
    NOT_SET_UP = "not-set-up", _("The site has no mail server. Tell the site's admin.")
    UNREACHABLE = "unreachable", _("The mail server does not answer.")
    INSECURE = (
        "insecure",
        _("No secure connection to the mail server could be made. Tell the site's admin."),
    )
    SIGN_IN = (
        "sign-in",
        _("The mail server does not accept the site's password. Tell the site's admin."),
    )
    SENDER = (
        "sender",
        _("The mail server does not take mail from this site. Tell the site's admin."),
    )
    BUSY = "busy", _("The mail server asks to try again later.")
    BAD_ADDRESS = "bad-address", _("The address is missing or mistyped. Correct it, and try again.")
    RECIPIENT = "recipient", _("The mail server refuses this address. Check it, and try again.")
    MESSAGE = "message", _("The mail server refuses this message.")


class NotSent(Exception):
    def __init__(self, problem: Problem, detail: str = "", concerns_all: bool = False) -> None:
        """`detail` is the server's own words. `concerns_all` says that no letter would go now."""
        super().__init__(detail)
        self.problem, self.detail, self.concerns_all = problem, detail, concerns_all

    @property
    def may_pass(self) -> bool:
        return self.concerns_all or self.problem == Problem.BUSY
