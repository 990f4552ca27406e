"""Refusals made before any view runs, in the API's format for a program."""

from django.http import HttpRequest, JsonResponse


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def api_refusal(message: str, status: int) -> JsonResponse:
    return JsonResponse({"errors": [{"field": "", "message": message}]}, status=status)
