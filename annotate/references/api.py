"""A paper's bibliography, and the search in all of them. Each change answers with the whole bibliography."""

from collections.abc import Callable
from pathlib import PurePath
from typing import Any

from django.http import HttpResponse
from django.urls import path
from django.utils.decorators import method_decorator
from django.views.decorators.gzip import gzip_page
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.anchoring import Quote
from annotate.curation.access import paper_for_curator
from annotate.models.references import Reference
from annotate.references import serializers as shapes
from annotate.references.downloads import DOWNLOADS, download_response, reference_item
from annotate.references.editing import EditConflictError, Editor, Seen, editing
from annotate.references.entries import read_fields
from annotate.references.search import search_references
from annotate.references.wording import Wording
from annotate.references.words import without_repeats
from datarefs.core.database import snapshot
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from linker.models.extractions import Extraction
from linker.models.papers import Paper

WORKS_A_PAGE = 25
_FILES = {(200, download.media_type): OpenApiTypes.STR for download in DOWNLOADS.values()}


def _bibliography(paper: Paper) -> Response:
    entries = Reference.objects.filter(paper=paper).exclude(deleted=True, lost=True).in_order()
    error = Extraction.objects.filter(paper=paper).values_list("error", flat=True).first() or ""
    bibliography = {"references": entries.select_related("edited_by"), "error": error}
    return Response(shapes.BibliographySerializer(bibliography).data)


def _edit(request: Request, pk: int, change: Callable[[Editor], None]) -> Response:
    paper = paper_for_curator(request, pk)
    try:
        with editing(paper, user_of(request)) as editor:
            change(editor)
    except EditConflictError as conflict:
        return Response({"detail": str(conflict)}, status=409)
    return _bibliography(paper)


def _wording(sent: dict[str, Any]) -> Wording:
    return Wording(sent["text"], sent.get("parsed"), sent.get("typed"))


def _edits(request: Any, **more: Any) -> Any:
    return extend_schema(request=request, responses={200: shapes.BibliographySerializer}, **more)


@method_decorator(gzip_page, name="dispatch")
class BibliographyView(APIView):
    @extend_schema(responses=shapes.BibliographySerializer)
    def get(self, request: Request, pk: int) -> Response:
        return _bibliography(paper_for_curator(request, pk))

    @_edits(shapes.NewReferenceSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Add a reference that the extraction has missed."""
        new = validated(shapes.NewReferenceSerializer, request.data)
        wording = _wording(new)
        if at := new.get("at"):
            return _edit(request, pk, lambda editor: editor.add_quoted(Quote(at["start"], at["quote"]), wording))
        return _edit(request, pk, lambda editor: editor.add_typed(new.get("after"), wording))


class ReferenceView(APIView):
    @_edits(shapes.MendedReferenceSerializer)
    def put(self, request: Request, pk: int, reference: int) -> Response:
        """Mend its text or its fields."""
        mended = validated(shapes.MendedReferenceSerializer, request.data)
        seen = Seen(reference, mended["version"])
        return _edit(request, pk, lambda editor: editor.mend(seen, _wording(mended)))

    @_edits(None, parameters=[shapes.ReferenceVersionSerializer])
    def delete(self, request: Request, pk: int, reference: int) -> Response:
        """It can be restored."""
        seen = Seen(reference, **validated(shapes.ReferenceVersionSerializer, request.query_params))
        return _edit(request, pk, lambda editor: editor.set_deleted(seen, True))


class RestoreReferenceView(APIView):
    @_edits(shapes.ReferenceVersionSerializer)
    def post(self, request: Request, pk: int, reference: int) -> Response:
        seen = Seen(reference, **validated(shapes.ReferenceVersionSerializer, request.data))
        return _edit(request, pk, lambda editor: editor.set_deleted(seen, False))


class SplitReferenceView(APIView):
    @_edits(shapes.SplitReferenceSerializer)
    def post(self, request: Request, pk: int, reference: int) -> Response:
        split = validated(shapes.SplitReferenceSerializer, request.data)
        return _edit(request, pk, lambda editor: editor.split(Seen(reference, split["version"]), split["parts"]))


class MergeReferencesView(APIView):
    @_edits(shapes.MergedReferencesSerializer)
    def post(self, request: Request, pk: int, reference: int) -> Response:
        """Merge it with the next one in its list."""
        merge = validated(shapes.MergedReferencesSerializer, request.data)
        return _edit(request, pk, lambda editor: editor.merge(Seen(reference, merge["version"]), merge["following"]))


class BibliographyDownloadView(APIView):
    @extend_schema(parameters=[shapes.ReferenceFormatSerializer], responses=_FILES)
    def get(self, request: Request, pk: int) -> HttpResponse:
        """Each cited work once."""
        paper = paper_for_curator(request, pk)
        download = DOWNLOADS[validated(shapes.ReferenceFormatSerializer, request.query_params)["format"]]
        entries = without_repeats(Reference.objects.filter(paper=paper, deleted=False).in_order())
        return download_response(map(reference_item, entries), download, f"{PurePath(paper.file_name).stem}-references")


class ParseReferenceView(APIView):
    @extend_schema(request=shapes.ReferenceTextSerializer, responses=shapes.ReferenceFieldsSerializer)
    def post(self, request: Request) -> Response:
        """The fields of one reference. Nothing is stored."""
        return Response(read_fields(validated(shapes.ReferenceTextSerializer, request.data)["text"]))


@method_decorator(gzip_page, name="dispatch")
class CitedWorksView(APIView):
    @extend_schema(parameters=[shapes.ReferencePageSerializer], responses=shapes.CitedWorksSerializer)
    def get(self, request: Request) -> Response:
        """Search all papers' references by author or title."""
        asked = validated(shapes.ReferencePageSerializer, request.query_params)
        with snapshot():
            matches = search_references(asked["q"])
            works = matches.works[(asked["page"] - 1) * WORKS_A_PAGE :][:WORKS_A_PAGE]
            citing = Reference.objects.select_related("paper").only("paper__title", "paper__file_name", "paper__year")
            places = citing.in_bulk([pk for work in works for pk in work.citations])
            shown = Reference.objects.select_related("edited_by").in_bulk([work.citations[0] for work in works])
        if asked["page"] > 1 and not works:
            return Response({"detail": "There is no such page."}, status=404)
        results = [{"reference": shown[w.citations[0]], "citations": [places[pk] for pk in w.citations]} for w in works]
        found = {"count": len(matches.works), "complete": matches.complete, "results": results}
        return Response(shapes.CitedWorksSerializer(found).data)


class CitedWorksDownloadView(APIView):
    @extend_schema(parameters=[shapes.ReferenceQuerySerializer, shapes.ReferenceFormatSerializer], responses=_FILES)
    def get(self, request: Request) -> HttpResponse:
        """The works that a search finds."""
        download = DOWNLOADS[validated(shapes.ReferenceFormatSerializer, request.query_params)["format"]]
        query = validated(shapes.ReferenceQuerySerializer, request.query_params)["q"]
        with snapshot():
            ids = [work.citations[0] for work in search_references(query).works]
            entries = Reference.objects.in_bulk(ids)
        return download_response((reference_item(entries[pk]) for pk in ids), download, "references")


urlpatterns = [
    path("papers/<int:pk>/references/", BibliographyView.as_view()),
    path("papers/<int:pk>/references/download/", BibliographyDownloadView.as_view()),
    path("papers/<int:pk>/references/<int:reference>/", ReferenceView.as_view()),
    path("papers/<int:pk>/references/<int:reference>/restore/", RestoreReferenceView.as_view()),
    path("papers/<int:pk>/references/<int:reference>/split/", SplitReferenceView.as_view()),
    path("papers/<int:pk>/references/<int:reference>/merge/", MergeReferencesView.as_view()),
    path("references/", CitedWorksView.as_view()),
    path("references/download/", CitedWorksDownloadView.as_view()),
    path("references/parse/", ParseReferenceView.as_view()),
]
