"""Linking a file or text at once, with nothing stored; and fetching a paper's metadata."""

import threading
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework import status
from rest_framework.exceptions import APIException, Throttled, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.body_limits import BodyLimit, limit_body
from datarefs.core.serializers import validated
from datarefs.core.time_limits import OutOfTime, time_limit
from linker.app.engine import current_engine
from linker.app.papers.metadata import fill_metadata
from linker.app.papers.serializers import (
    LONGEST_TEXT,
    FindingsSerializer,
    LinkSerializer,
    PaperIdentifierSerializer,
    PaperSerializer,
)
from linker.app.records.load_serializers import sentence
from linker.documents import Document, DocumentError, document_from_text, limits
from linker.documents.apart import read_apart
from linker.models.papers import Paper
from linker.registry.clients import papers, server
from linker.registry.problems import RegistryError

# Each call holds one of the server's threads, so that curators need the others. The library takes larger papers.
AT_ONCE = 4
SECONDS_TO_READ = 120
SECONDS_TO_LINK = 120
_places = threading.BoundedSemaphore(AT_ONCE)


@limit_body(BodyLimit(megabytes=20, files=True))
class LinkView(APIView):
    @extend_schema(
        request=LinkSerializer,
        responses=FindingsSerializer,
        examples=[OpenApiExample("A sentence", {"text": "We use data from the ALLBUS 2010."}, request_only=True)],
    )
    def post(self, request: Request) -> Response:
        """Find the datasets in a file or text. It is not added to the library."""
        given = validated(LinkSerializer, request.data)
        if not _places.acquire(blocking=False):
            raise Throttled(2, f"{AT_ONCE} papers are being linked already.")
        try:
            return Response(_findings(given))
        finally:
            _places.release()


def _findings(given: dict[str, Any]) -> dict[str, Any]:
    read = _read(given["file"]) if "file" in given else None
    linker = current_engine().linker
    try:
        with time_limit(SECONDS_TO_LINK):
            document = document_from_text(given["text"]) if read is None else read
            linking = linker.link(document)
            findings = {
                "text": document.text,
                "mentions": linking.mentions,
                "datasets": linking.datasets,
                "studies": linking.studies,
                "metadata": document.metadata,
                "ocr_pages": document.ocr_pages,
                "unread_pages": document.unread_pages,
                "missing_files": document.missing_files,
            }
            return FindingsSerializer(findings).data
    except OutOfTime:
        cause = f"linking it took longer than {SECONDS_TO_LINK:g} seconds; add the paper to the library"
        field, name = ("text", "The text") if read is None else ("file", given["file"].name)
        raise ValidationError({field: [f"{name}: {cause}"]}) from None


def _read(file: Any) -> Document:
    try:
        document = read_apart(file.read(limits.FILE_BYTES + 1), file.name, SECONDS_TO_READ)
    except DocumentError as error:
        raise ValidationError({"file": [str(error)]}) from error
    if len(document.text) > LONGEST_TEXT:
        cause = f"this call takes up to {LONGEST_TEXT:,} characters; add the paper to the library"
        raise ValidationError({"file": [f"{file.name}: {cause}"]})
    return document


class ServerFailed(APIException):
    status_code = status.HTTP_502_BAD_GATEWAY


class FetchMetadataView(APIView):
    @extend_schema(request=PaperIdentifierSerializer, responses=PaperSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Fill in the paper's metadata from SSOAR, Crossref or DataCite."""
        paper = get_object_or_404(Paper, pk=pk)
        try:
            fill_metadata(paper, validated(PaperIdentifierSerializer, request.data)["identifier"])
        except (papers.UnknownIdentifier, server.NotFound) as error:
            raise ValidationError({"identifier": [sentence(error)]}) from None
        except RegistryError as error:
            raise ServerFailed(sentence(error)) from None
        return Response(PaperSerializer(paper).data)


urlpatterns = [
    path("link/", LinkView.as_view()),
    path("papers/<int:pk>/fetch-metadata/", FetchMetadataView.as_view()),
]
