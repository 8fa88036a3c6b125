"""The registry by study, and the datasets that it lacks."""

from typing import Any

from django.db.models import F, Q, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.models.uses import Use
from annotate.studies import serializers as shapes
from annotate.studies.api.base import PagedView, hidden_from, study_at
from annotate.studies.edit_serializers import StudyLogEntrySerializer
from annotate.studies.listing import papers_by_year, records_of, search_studies, studies_for
from annotate.studies.quoting import linked_papers
from annotate.studies.refining import to_refine
from annotate.studies.study_serializers import StudyNameSerializer
from annotate.studies.unregistered import Unregistered, unregistered_datasets
from citer.api.files import FILES, CollectionFileSerializer
from datarefs.core.serializers import validated
from linker.models.papers import Paper
from linker.models.records import Study
from linker.models.studies import StudyChange
from linker.types import Role

EXAMPLES = 3


def _uses_of(request: Request, study: Study, usual_role: str = "") -> QuerySet[Use]:
    wanted = validated(shapes.UseFilterSerializer, request.query_params)
    uses = Use.objects.filter(study=study).exclude(paper__in=hidden_from(request))
    if wanted["doi"]:
        uses = uses.filter(records__key=wanted["doi"].lower())
    if wanted.get("only") == "to_refine":
        return to_refine(uses)
    if role := wanted.get("role", usual_role):
        uses = uses.filter(role=role)
    return uses.filter(role_confirmed=False) if wanted.get("only") == "unconfirmed" else uses


class StudiesView(PagedView):
    serializer_class = shapes.StudyRowSerializer

    @extend_schema(parameters=[shapes.StudySearchSerializer], responses=shapes.StudyRowSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Browse and search the studies."""
        search = validated(shapes.StudySearchSerializer, request.query_params)
        return self.respond(self.page_of(search_studies(hidden_from(request), search)))


class StudyView(APIView):
    @extend_schema(parameters=[shapes.UseFilterSerializer], responses=shapes.StudyPageSerializer)
    def get(self, request: Request, pk: int) -> Response:
        study = get_object_or_404(studies_for(hidden_from(request)), pk=study_at(pk).pk)
        row = shapes.StudyRowSerializer(study).data
        merged = StudyNameSerializer(study.merged.order_by("name"), many=True).data
        return Response({**row, "by_year": papers_by_year(_uses_of(request, study, Role.USED)), "merged": merged})


class StudyRecordsView(PagedView):
    serializer_class = shapes.StudyRecordSerializer

    @extend_schema(parameters=[shapes.SearchSerializer], responses=shapes.StudyRecordSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The study's records, the most linked first."""
        query = validated(shapes.SearchSerializer, request.query_params)["q"]
        return self.respond(self.page_of(records_of(study_at(pk), hidden_from(request), query)))


class StudyPapersView(PagedView):
    serializer_class = shapes.LinkedPaperSerializer

    @extend_schema(parameters=[shapes.UseFilterSerializer], responses=shapes.LinkedPaperSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The papers that use, mention or cite the study, the newest first, with their sentences."""
        uses = _uses_of(request, study_at(pk)).select_related("paper").prefetch_related("records")
        newest_first = uses.order_by(F("paper__year").desc(nulls_last=True), "-paper_id")
        return self.respond(linked_papers(self.page_of(newest_first)))


class StudyChangesView(PagedView):
    serializer_class = StudyLogEntrySerializer

    @extend_schema(responses=StudyLogEntrySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Who has created, edited or merged the study, or moved records, the latest first."""
        study = study_at(pk)
        changes = StudyChange.objects.filter(Q(study=study) | Q(other=study)).order_by("-pk")
        return self.respond(self.page_of(changes.select_related("study", "other", "user")))


class UnregisteredView(PagedView):
    serializer_class = shapes.UnregisteredDatasetSerializer

    @extend_schema(parameters=[shapes.SearchSerializer], responses=shapes.UnregisteredDatasetSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The datasets without a record, those that most papers name first."""
        query = validated(shapes.SearchSerializer, request.query_params)["q"]
        datasets = self.page_of(unregistered_datasets(hidden_from(request), query))
        papers = Paper.objects.in_bulk({pk for dataset in datasets for pk in _examples(dataset)})
        return self.respond([_summary(dataset, papers) for dataset in datasets])


def _examples(dataset: Unregistered) -> list[int]:
    return [pk for pk, _ in dataset.mentions_by_paper.most_common(EXAMPLES)]


def _summary(dataset: Unregistered, papers: dict[int, Paper]) -> dict[str, Any]:
    name, *other_names = dataset.names
    return {
        "study": dataset.study,
        "name": name,
        "other_names": other_names,
        "papers": len(dataset.mentions_by_paper),
        "confirmed": len(dataset.confirmed_in),
        "mentions": dataset.mentions_by_paper.total(),
        "examples": [papers[pk] for pk in _examples(dataset) if pk in papers],
    }


class CodebooksView(ListAPIView):
    """The files of any collection that carry the DOI of one of the study's records."""

    queryset = FILES.order_by("title", "pk")
    serializer_class = CollectionFileSerializer
    pagination_class = None

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return queryset.filter(doi__in=study_at(self.kwargs["pk"]).records.values("key"))


urlpatterns = [
    path("datasets/", StudiesView.as_view()),
    path("datasets/unregistered/", UnregisteredView.as_view()),
    path("datasets/<int:pk>/", StudyView.as_view()),
    path("datasets/<int:pk>/records/", StudyRecordsView.as_view()),
    path("datasets/<int:pk>/papers/", StudyPapersView.as_view()),
    path("datasets/<int:pk>/changes/", StudyChangesView.as_view()),
    path("datasets/<int:pk>/codebooks/", CodebooksView.as_view()),
]
