"""Importing and exporting gold standards."""

from pathlib import PurePath

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.gold.api.base import ManagedView, download, refuse_blind
from annotate.gold.files import EXPORT_FORMATS, export_lines, import_labels
from annotate.gold.labels.json_lines import LabelFileError
from annotate.gold.labels.reading import read_labels
from annotate.gold.serializers import LARGEST_FILE, GoldExportSerializer, GoldImportedSerializer, GoldImportSerializer
from annotate.gold.versions import counting_papers
from annotate.models.gold import GoldStandard
from datarefs.core.body_limits import UPLOADS, limit_body
from datarefs.core.serializers import validated


class ExportView(ManagedView):
    @extend_schema(parameters=[GoldExportSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """As JSON Lines, or as W3C Web Annotations."""
        standard, query = get_object_or_404(GoldStandard, pk=pk), validated(GoldExportSerializer, request.query_params)
        version = get_object_or_404(standard.versions, number=query["version"]) if "version" in query else None
        papers = counting_papers(standard, version)
        refuse_blind(request, (one.paper.pk for one in papers))
        title, (content_type, extension) = str(version or standard), EXPORT_FORMATS[query["format"]]
        lines = export_lines(title, [one.labels for one in papers], query["format"])
        return download(lines, title, extension, content_type)


@limit_body(UPLOADS)
class ImportView(ManagedView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=GoldImportSerializer, responses={201: GoldImportedSerializer})
    def post(self, request: Request) -> Response:
        """Make a gold standard from a file."""
        upload = validated(GoldImportSerializer, request.data)
        file = upload["file"]
        try:
            if file.size > LARGEST_FILE:
                raise LabelFileError(f"it is larger than {LARGEST_FILE // 2**20} MB")
            papers = read_labels(file.read())
        except LabelFileError as error:
            raise serializers.ValidationError({"detail": f"{file.name}: {error}."}) from error
        imported = import_labels(upload["name"] or PurePath(file.name).stem[:200], papers, upload["labelled_by"])
        return Response(GoldImportedSerializer(imported).data, status=201)


urlpatterns = [
    path("gold/import/", ImportView.as_view()),
    path("gold/standards/<int:pk>/export/", ExportView.as_view()),
]
