"""Who may open a page. Which rows they see is decided by each app's queryset."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.cache import never_cache

from apps.accounts.models import Role, User

P = ParamSpec("P")


class SignedInRequest(HttpRequest):
    user: User


def signed_in(
    role: Role | None = None,
    *other_roles: Role,
) -> Callable[
    [Callable[Concatenate[SignedInRequest, P], HttpResponseBase]], Callable[..., HttpResponseBase]
]:
    def decorate(
        view: Callable[Concatenate[SignedInRequest, P], HttpResponseBase],
    ) -> Callable[..., HttpResponseBase]:
        @wraps(view)
        def guarded(request: Any, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            if role and request.user.role not in (role, *other_roles):
                raise PermissionDenied
            return view(request, *args, **kwargs)

        # Computers are often shared, so the back button must not show these after sign-out.
        return never_cache(guarded)

    return decorate
