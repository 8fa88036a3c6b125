from django.conf import settings
from django.db import Error as DatabaseError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe

from datarefs.core.jobs.recovery import worker_alive


@require_safe
@never_cache
def app_page(request: HttpRequest) -> HttpResponse:
    """The frontend, which routes by itself. It holds no data."""
    page = settings.FRONTEND / "index.html"
    if not page.exists():
        return HttpResponse("The frontend is not built. Run `make frontend`.", "text/plain", status=503)
    return HttpResponse(page.read_bytes())


@require_safe
@never_cache
def health(request: HttpRequest) -> JsonResponse:
    """For monitors. Without a worker the app still serves, so only the database decides the status."""
    try:
        return JsonResponse({"database": True, "worker": worker_alive()})
    except DatabaseError:
        return JsonResponse({"database": False, "worker": False}, status=503)


@csrf_exempt
@require_safe
@never_cache
def api_docs(request: HttpRequest) -> HttpResponse:
    """Swagger UI. drf-spectacular's own page has inline styles, which the content security policy bars."""
    return render(request, "api-docs.html", status=200 if request.user.is_authenticated else 401)


@csrf_exempt
def unknown_api_route(request: HttpRequest) -> HttpResponse:
    raise Http404
