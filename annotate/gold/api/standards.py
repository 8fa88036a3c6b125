"""Setting up gold standards: their papers, assessors and versions."""

from collections.abc import Collection
from typing import Any

from django.db import transaction
from django.db.models import Count
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.curation.access import hidden_papers
from annotate.gold import membership
from annotate.gold.api.base import ManagedView
from annotate.gold.serializers import (
    ChosenPapersSerializer,
    FreezingSerializer,
    GoldStandardDetailSerializer,
    GoldStandardEditSerializer,
    GoldStandardSerializer,
    RandomSampleSerializer,
)
from annotate.gold.settling import Assessment, Status, assessments
from annotate.gold.versions import freeze
from annotate.models.gold import GoldStandard, Marking
from datarefs.core.body_limits import SELECTION_OF_PAPERS, limit_body
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from linker.models.papers import Paper


def _summary(standard: GoldStandard, papers: Collection[Assessment]) -> dict[str, Any]:
    return {
        **{name: getattr(standard, name) for name in ("id", "name", "description", "assisted", "is_sample")},
        "paper_count": len(papers),
        "settled": sum(paper.status == Status.SETTLED for paper in papers),
        "open_disagreements": sum(paper.open_disagreements for paper in papers),
        "labelled_by": sorted({name for paper in papers for marking in paper.markings for name in marking.authors}),
        "versions": standard.versions.all(),
    }


def _row(paper: Assessment, *, hidden: bool) -> dict[str, Any]:
    return {
        "paper": paper.paper,
        "seed": paper.gold_paper.seed,
        "status": paper.status,
        "open_disagreements": paper.open_disagreements,
        "markings": [
            {
                "id": marking.pk,
                "by": str(marking),
                "assessor": marking.assessor_id,
                "complete": marking.completed_at is not None,
                "assisted": marking.assisted,
                "marks": None if hidden else len(marking.datasets or marking.marks.all()),
            }
            for marking in paper.markings
        ],
    }


def _shown(request: Request, pk: int, status: int = 200) -> Response:
    standard = get_object_or_404(GoldStandard, pk=pk)
    papers, hidden = assessments(standard.papers.all()), set(hidden_papers(user_of(request)))
    detail = {
        **_summary(standard, papers),
        "papers": [_row(paper, hidden=paper.paper.pk in hidden) for paper in papers],
        "available": dict(membership.available_papers(standard).values_list("language").annotate(Count("pk"))),
    }
    return Response(GoldStandardDetailSerializer(detail).data, status=status)


class StandardsView(ManagedView):
    @extend_schema(operation_id="gold_standards_list", responses=GoldStandardSerializer(many=True))
    def get(self, request: Request) -> Response:
        rows = (_summary(one, assessments(one.papers.all())) for one in GoldStandard.objects.order_by("-id"))
        return Response(GoldStandardSerializer(list(rows), many=True).data)

    @extend_schema(request=GoldStandardEditSerializer, responses={201: GoldStandardDetailSerializer})
    def post(self, request: Request) -> Response:
        standard = GoldStandard.objects.create(**validated(GoldStandardEditSerializer, request.data))
        return _shown(request, standard.pk, 201)


class StandardView(ManagedView):
    @extend_schema(responses=GoldStandardDetailSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return _shown(request, pk)

    @extend_schema(request=GoldStandardEditSerializer, responses=GoldStandardDetailSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        edit = GoldStandardEditSerializer(get_object_or_404(GoldStandard, pk=pk), data=request.data, partial=True)
        edit.is_valid(raise_exception=True)
        with transaction.atomic():
            if (standard := edit.save()).assisted:
                membership.declare_assisted(standard)
        return _shown(request, pk)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """With its marks, versions and evaluations. The papers stay in the library."""
        get_object_or_404(GoldStandard, pk=pk).delete()
        return Response(status=204)


@limit_body(SELECTION_OF_PAPERS)
class PapersView(ManagedView):
    @extend_schema(request=ChosenPapersSerializer, responses=GoldStandardDetailSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Add papers, and assign assessors to them. Those that it has already only get the assessors."""
        standard, chosen = get_object_or_404(GoldStandard, pk=pk), validated(ChosenPapersSerializer, request.data)
        membership.add_papers(standard, chosen["papers"], chosen["assessors"])
        return _shown(request, pk)


class SampleView(ManagedView):
    @extend_schema(request=RandomSampleSerializer, responses=GoldStandardDetailSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Add a random sample of the library."""
        standard, sample = get_object_or_404(GoldStandard, pk=pk), validated(RandomSampleSerializer, request.data)
        drawn = membership.draw_sample(standard, sample["sizes"], sample["seed"])
        membership.add_papers(standard, drawn, sample["assessors"], sample["seed"])
        return _shown(request, pk)


class PaperView(ManagedView):
    @extend_schema(responses={200: GoldStandardDetailSerializer})
    def delete(self, request: Request, pk: int, paper: int) -> Response:
        """Take a paper out, with its marks. Frozen versions keep it."""
        standard = get_object_or_404(GoldStandard, pk=pk)
        get_object_or_404(standard.papers, paper=get_object_or_404(Paper, pk=paper)).delete()
        return _shown(request, pk)


class AssignmentView(ManagedView):
    @extend_schema(responses={200: GoldStandardDetailSerializer})
    def delete(self, request: Request, pk: int, marking: int) -> Response:
        """Take a paper away from an assessor, with their marks."""
        standard = get_object_or_404(GoldStandard, pk=pk)
        get_object_or_404(Marking, pk=marking, gold_paper__standard=standard).delete()
        return _shown(request, pk)


class VersionsView(ManagedView):
    @extend_schema(request=FreezingSerializer, responses={201: GoldStandardDetailSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Freeze the papers that count as a new version."""
        standard = get_object_or_404(GoldStandard, pk=pk)
        freeze(standard, validated(FreezingSerializer, request.data)["note"], user_of(request))
        return _shown(request, pk, 201)


urlpatterns = [
    path("gold/standards/", StandardsView.as_view()),
    path("gold/standards/<int:pk>/", StandardView.as_view()),
    path("gold/standards/<int:pk>/papers/", PapersView.as_view()),
    path("gold/standards/<int:pk>/papers/<int:paper>/", PaperView.as_view()),
    path("gold/standards/<int:pk>/sample/", SampleView.as_view()),
    path("gold/standards/<int:pk>/markings/<int:marking>/", AssignmentView.as_view()),
    path("gold/standards/<int:pk>/versions/", VersionsView.as_view()),
]
