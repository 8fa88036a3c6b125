"""The pages of published papers, and the files beside them."""

import re
from collections.abc import Callable
from importlib.resources import files
from typing import Any
from uuid import UUID

from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path, re_path
from django.views.decorators.cache import cache_control
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from annotate.models.publications import Publication
from annotate.publishing.formats import METADATA_FILES, REFERENCE_FILES, RESOURCE_MAP
from annotate.publishing.meta_tags import SCHEMAS, meta_tags
from annotate.publishing.oai.provider import base_url
from annotate.publishing.openurl import context_object
from annotate.publishing.published import Published, Site
from annotate.publishing.record import Cited
from annotate.publishing.xml import to_bytes
from annotate.references.downloads import download_response
from datarefs.core.database import snapshot

PAPERS_A_PAGE = 25


def _public(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """No cache may go on showing a paper that has been withdrawn."""
    return require_safe(cache_control(no_cache=True)(gzip_page(view)))


def _page(request: HttpRequest, name: str, site: Site, status: int = 200, **context: Any) -> HttpResponse:
    """Colours and fonts come from the app's stylesheet, whose name changes with each build."""
    app_page = settings.FRONTEND / "index.html"
    stylesheets = re.findall(r'href="([^"]+\.css)"', app_page.read_text()) if app_page.exists() else []
    context |= {"site": site, "stylesheets": stylesheets, "oai_url": base_url(site)}
    return render(request, f"published/{name}.html", context, status=status)


@_public
def missing(request: HttpRequest, withdrawn: Publication | None = None) -> HttpResponse:
    return _page(request, "missing", Site.of(request), 410 if withdrawn else 404, withdrawn=withdrawn)


@_public
def index(request: HttpRequest) -> HttpResponse:
    site, public = Site.of(request), Publication.objects.filter(is_public=True).order_by("-id")
    with snapshot():
        page = Paginator(public.values_list("pk", flat=True), PAPERS_A_PAGE).get_page(request.GET.get("page"))
        papers = [Published(publication, site) for publication in public.filter(pk__in=list(page))]
    return _page(request, "index", site, page=page, papers=papers)


@_public
def published(request: HttpRequest, uuid: UUID, name: str = "") -> HttpResponse:
    publication = Publication.objects.filter(uuid=uuid).first()
    if publication is None or not publication.is_public:
        return missing(request, publication)
    paper = Published(publication, Site.of(request))
    if file := METADATA_FILES.get(name):
        return HttpResponse(to_bytes(file.build(paper)), f"{file.media_type}; charset=utf-8")
    if download := REFERENCE_FILES.get(name):
        return download_response((cited.item for cited in paper.record.cited()), download, "references")
    return missing(request) if name else _landing_page(request, paper)


def _landing_page(request: HttpRequest, paper: Published) -> HttpResponse:
    def shown(cited: Cited) -> dict[str, str]:
        """The address becomes a link where the text has it, or else after the text."""
        before, _, after = cited.text.partition(cited.address) if cited.address else (cited.text, "", "")
        if cited.address not in cited.text:
            before += " "
        coins = context_object(cited.item, paper.site.domain)
        return {"before": before, "address": cited.address, "after": after, "group": cited.group, "coins": coins}

    record = paper.record
    return _page(
        request,
        "paper",
        paper.site,
        paper=paper,
        record=record,
        coins=context_object({**record.item, "URL": paper.url}, paper.site.domain),
        addresses=[iri for iri in record.identifiers if iri.lower().startswith("http")],
        datasets=[shown(dataset) for dataset in record.datasets],
        mentioned=[{**shown(dataset), "coins": ""} for dataset in record.mentioned],
        references=[{**shown(reference), "number": number} for number, reference in enumerate(record.references, 1)],
        schemas=SCHEMAS,
        meta_tags=meta_tags(paper),
        metadata_files=METADATA_FILES,
        reference_files=REFERENCE_FILES,
        resource_map=RESOURCE_MAP,
    )


@_public
def schema(request: HttpRequest, name: str) -> HttpResponse:
    file = files("annotate.publishing") / "schemas" / name
    return HttpResponse(file.read_bytes(), "application/xml") if file.is_file() else missing(request)


def _with_slash(request: HttpRequest, **_: Any) -> HttpResponse:
    return redirect(f"{request.path}/", permanent=True)


urlpatterns = [
    path("published", _with_slash),
    path("published/", index),
    path("published/<uuid:uuid>", _with_slash),
    path("published/<uuid:uuid>/", published),
    path("published/<uuid:uuid>/<str:name>", published),
    re_path(r"^published/schemas/(?P<name>[a-z-]{1,40}-[0-9]\.[0-9]\.xsd)$", schema),
    re_path(r"^published/", missing),
]
