"""The links as files."""

from typing import Any

from django.db.models import QuerySet
from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.views import APIView

from annotate.curation.access import paper_for_curator, visible_papers
from annotate.exports.files import WRITERS, ZIP, Export, export_paper, export_papers
from annotate.exports.formats import Format
from annotate.exports.serializers import ExportSerializer, SelectionExportSerializer
from annotate.library.browsing import papers_for
from annotate.library.serializers import FiltersSerializer
from datarefs.core.batches import batches
from datarefs.core.body_limits import SELECTION_OF_PAPERS, limit_body
from datarefs.core.permissions import user_of
from datarefs.core.responses import Conflict, attachment
from datarefs.core.serializers import validated
from linker.models.papers import Paper

_LINKED_PAPERS = "DataRefs-Linked-Papers"
_HEADER = OpenApiParameter(
    _LINKED_PAPERS, int, OpenApiParameter.HEADER, response=[200], description="How many have an accepted link."
)
_FILES = {(200, kind): OpenApiTypes.BINARY for kind in [*(writer.media_type for writer in WRITERS.values()), ZIP]}


class PaperExportView(APIView):
    @extend_schema(parameters=[ExportSerializer, _HEADER], responses=_FILES)
    def get(self, request: Request, pk: int) -> StreamingHttpResponse:
        """Export one paper's links."""
        asked = validated(ExportSerializer, request.query_params)
        paper = paper_for_curator(request, pk)
        if paper.state != Paper.State.READY:
            raise Conflict(f"“{paper}” has not been linked, so there is nothing to export.")
        export = export_paper(paper, **_choices(asked))
        return _download(export, int(any(_exportable(request, Paper.objects.filter(pk=pk), asked).values())))


@limit_body(SELECTION_OF_PAPERS)
class PapersExportView(APIView):
    @extend_schema(parameters=[ExportSerializer, FiltersSerializer, _HEADER], responses=_FILES)
    def get(self, request: Request) -> StreamingHttpResponse:
        """Export the links of all papers, or of those that pass the filters."""
        asked = validated(ExportSerializer, request.query_params)
        papers = papers_for(FiltersSerializer.read(request.query_params), user_of(request))
        return _download_many(_exportable(request, papers, asked), asked)

    @extend_schema(request=SelectionExportSerializer, parameters=[_HEADER], responses=_FILES)
    def post(self, request: Request) -> StreamingHttpResponse:
        """Export the links of the papers with these ids."""
        asked = validated(SelectionExportSerializer, request.data)
        found: dict[int, int] = {}
        for batch in batches(sorted(set(asked["papers"]))):
            found |= _exportable(request, Paper.objects.filter(pk__in=batch).order_by("id"), asked)
        return _download_many(found, asked)


def _choices(asked: dict[str, Any]) -> dict[str, Any]:
    return {"format": Format(asked["format"]), "suggestions": asked["suggestions"], "studies": asked["studies"]}


def _exportable(request: Request, papers: QuerySet[Paper], asked: dict[str, Any]) -> dict[int, int]:
    """Each one's id, with the number of its accepted records, or of its uses if those are asked for."""
    ready = papers.filter(pk__in=visible_papers(user_of(request)), state=Paper.State.READY)
    return dict(ready.values_list("id", "review__studies" if asked["studies"] else "review__datasets"))


def _download_many(papers: dict[int, int], asked: dict[str, Any]) -> StreamingHttpResponse:
    export = export_papers(papers, **_choices(asked))
    return _download(export, sum(map(bool, papers.values())))


def _download(export: Export, linked_papers: int) -> StreamingHttpResponse:
    headers = {
        "Content-Type": export.media_type if export.media_type == ZIP else f"{export.media_type}; charset=utf-8",
        **attachment(export.name),
        _LINKED_PAPERS: linked_papers,
    }
    return StreamingHttpResponse(export.content, headers=headers)


urlpatterns = [
    path("export/", PapersExportView.as_view()),
    path("papers/<int:pk>/export/", PaperExportView.as_view()),
]
