"""The claims of a launch that we use, and what its roles mean."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from exercises.language.i18n import LANGUAGES
from gradesite.courses.models import Role

CORE = "https://purl.imsglobal.org/spec/lti/claim/"
DEEP_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/"
_AGS = "https://purl.imsglobal.org/spec/lti-ags/"
_NRPS = "https://purl.imsglobal.org/spec/lti-nrps/"
SCORE_SCOPE, RESULT_SCOPE = f"{_AGS}scope/score", f"{_AGS}scope/result.readonly"
MEMBERS_SCOPE = f"{_NRPS}scope/contextmembership.readonly"
LEARNER = "learner"
TEST_USER = "http://purl.imsglobal.org/vocab/lti/system/person#TestUser"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"
VARIABLES = {
    "due": "$ResourceLink.submission.endDateTime",
    "all_due": "$Canvas.assignment.allDueAts.iso8601",
    "copied_from": "$Context.id.history",
    "canvas_user": "$Canvas.user.id",
}
"""Custom parameters for the platform to fill in. One that it does not know comes back as it is."""

Id = Annotated[str, Field(min_length=1, max_length=255, pattern=r"^[^\x00]*$")]
Address = Annotated[str, Field(max_length=2000, pattern=r"^[^\x00-\x20]*$")]
Words = Annotated[
    str | None, AfterValidator(lambda text: " ".join((text or "").replace("\0", " ").split())[:150])
]


def course_role(roles: Iterable[str]) -> str | None:
    """Only a role in the course counts: an instructor of the institution is nobody in it."""
    own = {role.removeprefix(f"{_MEMBERSHIP}#") for role in roles}
    if own & {"TeachingAssistant", f"{_MEMBERSHIP}/Instructor#TeachingAssistant"}:
        return Role.ASSISTANT  # Canvas gives its assistants the Instructor role as well.
    if own & {"Instructor", "Administrator"}:
        return Role.INSTRUCTOR
    return LEARNER if own & {"Learner", TEST_USER} else None


class Claims(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)


class Person(Claims):
    name: Words = None
    given_name: Words = None
    family_name: Words = None
    email: Any = None

    @property
    def full_name(self) -> str:
        return self.name or " ".join(filter(None, (self.given_name, self.family_name)))[:150]


class Named(Claims):
    id: Id
    title: Words = None
    label: Words = None


class Grades(Claims):
    lineitem: Address | None = None
    scope: list[str] = []


class Members(Claims):
    context_memberships_url: Address


class DeepLinking(Claims):
    deep_link_return_url: Address
    accept_types: list[str]
    data: Any = None


class Records(Claims):
    person_sourcedid: Words = None


class Presentation(Claims):
    locale: Words = None


class MoodleExtras(Claims):
    user_username: Words = None


class Message(Person):
    sub: Id
    nonce: str
    version: Literal["1.3.0"] = Field(validation_alias=f"{CORE}version")
    type: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(
        validation_alias=f"{CORE}message_type"
    )
    deployment_id: Id = Field(validation_alias=f"{CORE}deployment_id")
    roles: list[str] = Field(validation_alias=f"{CORE}roles")
    context: Named | None = Field(None, validation_alias=f"{CORE}context")
    resource_link: Named | None = Field(None, validation_alias=f"{CORE}resource_link")
    # PHP platforms write an empty object as an empty list.
    custom: dict[str, Any] | list[Any] | None = Field(None, validation_alias=f"{CORE}custom")
    records: Records | None = Field(None, validation_alias=f"{CORE}lis")
    presentation: Presentation | None = Field(None, validation_alias=f"{CORE}launch_presentation")
    extras: MoodleExtras | list[Any] | None = Field(None, validation_alias=f"{CORE}ext")
    grades: Grades | None = Field(None, validation_alias=f"{_AGS}claim/endpoint")
    members: Members | None = Field(None, validation_alias=f"{_NRPS}claim/namesroleservice")
    deep_linking: DeepLinking | None = Field(
        None, validation_alias=f"{DEEP_LINKING}deep_linking_settings"
    )

    @property
    def language(self) -> str:
        """The user's own, or "" if we do not speak it."""
        code = ((self.presentation and self.presentation.locale) or "")[:2].lower()
        return code if code in LANGUAGES else ""

    def parameter(self, name: str) -> str:
        """A custom parameter. Teachers can type these, so none proves anything by itself."""
        value = self.custom.get(name) if isinstance(self.custom, dict) else None
        return "" if value is None else str(value).replace("\0", "").strip()

    @property
    def line_item(self) -> str:
        """The address of the activity's grade column, if we may write to one."""
        grades = self.grades
        return (grades.lineitem or "") if grades and SCORE_SCOPE in grades.scope else ""

    @property
    def members_url(self) -> str:
        return self.members.context_memberships_url if self.members else ""


class Member(Person):
    user_id: Id
    roles: list[str] = []
    status: str = "Active"
    lis_person_sourcedid: Words = None
    ext_user_username: Words = None


class MembersPage(Claims):
    members: list[Member]
