from django.http import HttpRequest, HttpResponse
from django.urls import re_path
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_http_methods

from annotate.publishing.oai.provider import answer
from annotate.publishing.published import Site
from annotate.publishing.xml import to_bytes
from datarefs.core.database import snapshot


@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
@gzip_page
def oai_pmh(request: HttpRequest) -> HttpResponse:
    given = request.POST if request.method == "POST" else request.GET
    with snapshot():
        response = answer(dict(given.lists()), Site.of(request))
    return HttpResponse(to_bytes(response), "text/xml; charset=utf-8")


urlpatterns = [re_path(r"^oai/?$", oai_pmh)]
