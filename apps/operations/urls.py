from django.urls import path

from apps.operations.views import health, healthz

urlpatterns = [path("healthz", healthz, name="healthz"), path("health", health, name="health")]
