from django.utils.translation import gettext as _
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied

from apps.accounts.models import User
from apps.accounts.second_factor import owes_enrolment
from apps.api import tokens
from apps.api.models import Token


class Bearer(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, Token]:
        token = tokens.use(key)
        if token is None:
            raise AuthenticationFailed(_("This token is wrong, has expired or has been revoked."))
        if owes_enrolment(token.user):
            raise PermissionDenied(_("Set up two-step sign-in on your account page first."))
        return token.user, token


class BearerScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class, name, priority = Bearer, "token", 1

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "From your account page."}
