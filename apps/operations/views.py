from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from apps.operations.health import report


def healthz(request: HttpRequest) -> HttpResponse:
    return HttpResponse("ok\n", content_type="text/plain")


@never_cache
@require_safe
def health(request: HttpRequest) -> JsonResponse:
    checks = {name: check.public for name, check in report().items()}
    is_well = all(check["ok"] for check in checks.values())
    return JsonResponse({"ok": is_well, "checks": checks}, status=200 if is_well else 503)
