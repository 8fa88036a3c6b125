"""Evaluations of the linking methods against a gold standard."""

import json

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.decorators import method_decorator
from django.views.decorators.gzip import gzip_page
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.curation.access import hidden_papers
from annotate.evaluation import runs
from annotate.evaluation.blocking import block
from annotate.evaluation.curators_work import curators_work
from annotate.evaluation.scoring import tables
from annotate.evaluation.serializers import (
    BlockSerializer,
    CuratorsWorkSerializer,
    EvaluationDetailSerializer,
    EvaluationSerializer,
    NewEvaluationSerializer,
    ReportDownloadSerializer,
)
from annotate.gold import GoldError
from annotate.gold.api.base import GoldView, ManagedView, download, refuse_blind
from annotate.models.evaluations import Evaluation
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from datarefs.core.spreadsheets import csv_lines


def _runs() -> QuerySet[Evaluation]:
    return Evaluation.objects.select_related("standard", "version", "started_by", "job")


def _readable(request: Request, pk: int) -> Evaluation:
    run = get_object_or_404(_runs(), pk=pk)
    if run.report:
        refuse_blind(request, (paper["id"] for paper in run.report["papers"]))
    return run


class EvaluationsView(GoldView):
    @extend_schema(operation_id="evaluations_list", responses=EvaluationSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The latest first. Runs over a paper that you still assess blind are left out."""
        hidden = set(hidden_papers(user_of(request)))
        listed = [
            run
            for run in _runs().defer("report")
            if not (hidden and run.report and any(paper["id"] in hidden for paper in run.report["papers"]))
        ]
        return Response(EvaluationSerializer(listed, many=True).data)

    @extend_schema(request=NewEvaluationSerializer, responses={202: EvaluationSerializer})
    def post(self, request: Request) -> Response:
        """Start a run in the background."""
        run = runs.start(**validated(NewEvaluationSerializer, request.data), user=user_of(request))
        return Response(EvaluationSerializer(run).data, status=202)


@method_decorator(gzip_page, name="dispatch")
class EvaluationView(ManagedView):
    @extend_schema(responses=EvaluationDetailSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The offsets of the mistakes refer to the papers' texts as they are now."""
        run = _readable(request, pk)
        if run.report:
            runs.follow_corrections(run.report)
        return Response(EvaluationDetailSerializer(run).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        get_object_or_404(Evaluation, pk=pk).delete()
        return Response(status=204)


class DownloadView(GoldView):
    @extend_schema(parameters=[ReportDownloadSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> HttpResponse:
        report, query = _readable(request, pk).report, validated(ReportDownloadSerializer, request.query_params)
        if report is None:
            raise GoldError("This run has no report yet.")
        title, csv = f"{report['standard']} run {pk}", ("csv", "text/csv; charset=utf-8")
        match query["format"]:
            case "csv":
                return download(csv_lines(tables.FIGURE_COLUMNS, tables.figure_rows(report)), title, *csv)
            case "mistakes":
                lines = csv_lines(tables.MISTAKE_COLUMNS, tables.mistake_rows(report))
                return download(lines, f"{title} mistakes", *csv)
        return download([json.dumps(report, ensure_ascii=False, indent=1)], title, "json", "application/json")


class CuratorsWorkView(GoldView):
    @extend_schema(responses=CuratorsWorkSerializer)
    def get(self, request: Request) -> Response:
        """What curators have made of the suggested mentions."""
        return Response(curators_work(hidden_papers(user_of(request))))


class BlocksView(ManagedView):
    @extend_schema(request=BlockSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        """Block a name in the dictionary, whether or not the list of features has it."""
        block(validated(BlockSerializer, request.data)["name"], user_of(request))
        return Response(status=204)


urlpatterns = [
    path("evaluations/", EvaluationsView.as_view()),
    path("evaluations/blocks/", BlocksView.as_view()),
    path("evaluations/curators/", CuratorsWorkView.as_view()),
    path("evaluations/<int:pk>/", EvaluationView.as_view()),
    path("evaluations/<int:pk>/download/", DownloadView.as_view()),
]
