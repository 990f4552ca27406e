from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_save


class ApiConfig(AppConfig):
    name = "apps.api"

    def ready(self) -> None:
        from apps.api import tokens

        post_save.connect(tokens.revoke_if_disabled, settings.AUTH_USER_MODEL)
