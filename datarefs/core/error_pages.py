"""What Django answers when no view does. Under /api/ that is JSON, like every other error there."""

import sys

from django.core.exceptions import DisallowedHost
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views import defaults

from datarefs.core.faults import RETRY_SOON, exceeded_limit, storage_fault


def _is_for_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def refusal(request: HttpRequest, cause: str, status: int, headers: dict[str, str] | None = None) -> HttpResponse:
    if _is_for_api(request):
        return JsonResponse({"detail": cause}, status=status, headers=headers)
    return HttpResponse(cause, "text/plain; charset=utf-8", status=status, headers=headers)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        return refusal(request, "DataRefs does not answer to this host name. Add it to DATAREFS_HOSTS.", 400)
    return refusal(request, *(exceeded_limit(exception) or ("This request cannot be read.", 400)))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _is_for_api(request):
        return refusal(request, "There is no such route. /api/docs/ lists them all.", 404)
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    error = sys.exception()
    if error and (fault := storage_fault(error)):
        return refusal(request, fault, 503, RETRY_SOON)
    return refusal(request, "The server has failed on this request. Its log has the cause.", 500)
