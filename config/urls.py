from django.urls import include, path

from apps.ui.views import font

urlpatterns = [
    path("fonts/mukta-<slug:script>-<slug:weight>.woff2", font, name="font"),
    path("", include("apps.assessments.urls")),
    path("", include("apps.studies.urls")),
    path("", include("apps.submissions.urls")),
    path("", include("apps.reports.urls")),
    path("", include("apps.api.urls")),
    path("", include("apps.editions.urls")),
    path("", include("apps.sheets.urls")),
    path("", include("apps.accounts.urls")),
    path("", include("apps.registry.urls")),
    path("", include("apps.operations.urls")),
]

handler400 = "apps.operations.faults.bad_request"
handler404 = "apps.api.errors.not_found"
handler500 = "apps.operations.faults.server_error"
