"""Naksa as it is served, with one more route: a plain view that makes one query."""

from django.conf import settings
from django.http import HttpRequest, JsonResponse
from django.urls import include, path

from config.wsgi import application

__all__ = ["application", "urlpatterns"]


def one_query(request: HttpRequest) -> JsonResponse:
    from apps.registry.models import LocalUnit

    return JsonResponse({"name": LocalUnit.objects.get(pk="30608").name})


urlpatterns = [path("one-query/", one_query), path("", include(settings.ROOT_URLCONF))]
settings.ROOT_URLCONF = __name__
