"""One call from a file or text to its mentions. Nothing is stored."""

import threading
from typing import Any

from django.urls import path
from drf_spectacular.utils import OpenApiExample, extend_schema
from rest_framework.exceptions import Throttled, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.serializers import validated
from linker.app.engine import current_engine
from linker.app.papers.serializers import (
    LONGEST_TEXT,
    FindingsSerializer,
    LinkSerializer,
)
from linker.documents import Document, DocumentError, document_from_text, limits
from linker.documents.apart import read_apart

# Each call holds one of the server's threads, so that curators need the others. The library takes larger papers.
AT_ONCE = 4
SECONDS_TO_READ = 120
_places = threading.BoundedSemaphore(AT_ONCE)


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
            document = document_from_text(given["text"]) if "text" in given else _read(given["file"])
            linking = current_engine().linker.link(document)
        finally:
            _places.release()
        findings = {"text": document.text, "mentions": linking.mentions, "datasets": linking.datasets}
        return Response(FindingsSerializer(findings).data)


def _read(file: Any) -> Document:
    try:
        document = read_apart(file.read(limits.FILE_BYTES + 1), file.name, SECONDS_TO_READ)
    except DocumentError as error:
        raise ValidationError({"file": [str(error)]}) from error
    if len(document.text) > LONGEST_TEXT:
        cause = f"this call takes up to {LONGEST_TEXT:,} characters; add the paper to the library"
        raise ValidationError({"file": [f"{file.name}: {cause}"]})
    return document


urlpatterns = [path("link/", LinkView.as_view())]
