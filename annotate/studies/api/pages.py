"""The registry by study, and the datasets that it lacks."""

from typing import Any

from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.models.judgments import Link
from annotate.studies import serializers as shapes
from annotate.studies.api.base import PagedView, hidden_from, study_at
from annotate.studies.listing import papers_by_year, records_of, studies_for
from annotate.studies.quoting import linked_papers
from annotate.studies.unregistered import Unregistered, unregistered_datasets
from citer.api.files import FILES, CollectionFileSerializer
from datarefs.core.serializers import validated
from linker.models.papers import Paper

EXAMPLES = 3


def _links_to(request: Request, pk: int) -> QuerySet[Link]:
    links = Link.objects.filter(record__study=study_at(pk)).exclude(paper__in=hidden_from(request))
    doi = validated(shapes.OneRecordSerializer, request.query_params)["doi"]
    return links.filter(record__key=doi.lower()) if doi else links


class StudiesView(PagedView):
    serializer_class = shapes.StudyRowSerializer

    @extend_schema(parameters=[shapes.StudySearchSerializer], responses=shapes.StudyRowSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Browse and search the studies."""
        search = validated(shapes.StudySearchSerializer, request.query_params)
        return self.respond(self.page_of(studies_for(hidden_from(request), search["q"], search["ordering"])))


class StudyView(APIView):
    @extend_schema(parameters=[shapes.OneRecordSerializer], responses=shapes.StudyPageSerializer)
    def get(self, request: Request, pk: int) -> Response:
        study = shapes.StudyRowSerializer(get_object_or_404(studies_for(hidden_from(request)), pk=pk)).data
        return Response({**study, "by_year": papers_by_year(_links_to(request, pk))})


class StudyRecordsView(PagedView):
    serializer_class = shapes.StudyRecordSerializer

    @extend_schema(parameters=[shapes.SearchSerializer], responses=shapes.StudyRecordSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The study's records, the most linked first."""
        query = validated(shapes.SearchSerializer, request.query_params)["q"]
        return self.respond(self.page_of(records_of(study_at(pk), hidden_from(request), query)))


class StudyPapersView(PagedView):
    serializer_class = shapes.LinkedPaperSerializer

    @extend_schema(parameters=[shapes.OneRecordSerializer], responses=shapes.LinkedPaperSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The papers that curators have linked to the study, the newest first, with their sentences."""
        links = _links_to(request, pk)
        papers = Paper.objects.filter(pk__in=links.values("paper")).order_by(F("year").desc(nulls_last=True), "-id")
        return self.respond(linked_papers(self.page_of(papers), links))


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
    path("datasets/<int:pk>/codebooks/", CodebooksView.as_view()),
]
