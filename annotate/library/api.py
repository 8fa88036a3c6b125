"""The papers of the installation."""

from django.db import transaction
from django.db.models import Prefetch, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework.generics import ListAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.curation.access import hidden_papers, paper_for_curator
from annotate.library import browsing, selections
from annotate.library.adding import Outcome, add_file
from annotate.library.serializers import (
    AdditionsSerializer,
    AfterSerializer,
    FiltersSerializer,
    LibraryPaperSerializer,
    NextPaperSerializer,
    PaperCountsSerializer,
    PaperEditSerializer,
    PaperIdsSerializer,
    PaperSelectionSerializer,
    PaperUploadSerializer,
    SelectionDoneSerializer,
)
from annotate.models.publications import Publication
from datarefs.core.body_limits import SELECTION_OF_PAPERS, UPLOADS, limit_body
from datarefs.core.models.jobs import Job
from datarefs.core.permissions import user_of
from datarefs.core.serializers import JobSerializer, validated
from linker.app.papers.locking import lock_paper
from linker.app.papers.processing import follow_year, queue_paper
from linker.app.papers.rereading import queue_rereading
from linker.models.papers import Paper

_WITH_REVIEW = ("review__assignee", "review__finished_by")


def _matching(request: Request) -> QuerySet[Paper]:
    return browsing.papers_for(FiltersSerializer.read(request.query_params), user_of(request))


def _shown(request: Request, pk: int) -> Response:
    paper_for_curator(request, pk)
    return Response(LibraryPaperSerializer(get_object_or_404(Paper.objects.select_related(*_WITH_REVIEW), pk=pk)).data)


@extend_schema_view(get=extend_schema(parameters=[FiltersSerializer], description="Search and list the papers."))
@limit_body(UPLOADS)
class PapersView(ListAPIView):
    serializer_class = LibraryPaperSerializer
    parser_classes = [MultiPartParser]

    def get_queryset(self) -> QuerySet[Paper]:
        published = Prefetch("publication", Publication.objects.only("paper", "is_public"))
        return _matching(self.request).select_related(*_WITH_REVIEW).prefetch_related(published)

    @extend_schema(request=PaperUploadSerializer, responses={200: AdditionsSerializer, 201: AdditionsSerializer})
    def post(self, request: Request) -> Response:
        """Add papers. The status is 201 if any was new."""
        upload = validated(PaperUploadSerializer, request.data)
        priority = Job.Priority.BULK if upload["bulk"] else Job.Priority.INTERACTIVE
        results = [
            addition
            for file in upload["file"]
            for addition in add_file(
                file, file.name, priority=priority, skip_others=upload["bulk"], user=user_of(request)
            )
        ]
        any_new = any(addition.outcome == Outcome.ADDED for addition in results)
        return Response(AdditionsSerializer({"results": results}).data, status=201 if any_new else 200)


class PaperView(APIView):
    @extend_schema(responses=LibraryPaperSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return _shown(request, pk)

    @extend_schema(request=PaperEditSerializer, responses=LibraryPaperSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        """Edit the metadata, or assign the paper."""
        paper_for_curator(request, pk)
        changes = request.data  # read before the write lock is taken
        with transaction.atomic():
            paper = lock_paper(pk)
            edit = PaperEditSerializer(paper, data=changes, partial=True)
            edit.is_valid(raise_exception=True)
            year = paper.year
            edit.save()
            follow_year(paper, year)
        return _shown(request, pk)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        """Delete the paper with its file and its judgments."""
        problems = selections.delete([get_object_or_404(Paper, pk=pk).pk]).problems
        return Response({"detail": problems[0]}, status=409) if problems else Response(status=204)


class RetryView(APIView):
    @extend_schema(request=None, responses=LibraryPaperSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Try a failed paper again, or link a paper again. Its judgments stay."""
        queue_paper(paper_for_curator(request, pk))
        return _shown(request, pk)


class CountsView(APIView):
    @extend_schema(parameters=[FiltersSerializer], responses=PaperCountsSerializer)
    def get(self, request: Request) -> Response:
        """How many papers of each status pass the other filters."""
        return Response(browsing.counts_for(FiltersSerializer.read(request.query_params), user_of(request)))


class NextPaperView(APIView):
    @extend_schema(parameters=[FiltersSerializer, AfterSerializer], responses=NextPaperSerializer)
    def get(self, request: Request) -> Response:
        """The paper to review next: one's own first, then the unassigned."""
        after = validated(AfterSerializer, request.query_params)["after"]
        papers = browsing.papers_to_review(FiltersSerializer.read(request.query_params), user_of(request), after)
        return Response({"id": papers.values_list("id", flat=True).first(), "remaining": papers.count()})


@limit_body(SELECTION_OF_PAPERS)
class SelectionView(APIView):
    @extend_schema(parameters=[FiltersSerializer], responses=PaperIdsSerializer)
    def get(self, request: Request) -> Response:
        """The ids of all papers that pass the filters."""
        return Response({"papers": list(_matching(request).values_list("id", flat=True))})

    @extend_schema(request=PaperSelectionSerializer, responses=SelectionDoneSerializer)
    def post(self, request: Request) -> Response:
        """Assign, retry or delete many papers."""
        selection = validated(PaperSelectionSerializer, request.data)
        ids = list(dict.fromkeys(selection["papers"]))
        match selection["action"]:
            case "assign":
                done = selections.assign(ids, selection["assignee"])
            case "retry":
                done = selections.retry(ids)
            case _:
                done = selections.delete(ids)
        return Response(SelectionDoneSerializer(done).data)


@limit_body(SELECTION_OF_PAPERS)
class ReadMetadataView(APIView):
    @extend_schema(request=PaperIdsSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Fill the papers' empty metadata from their files, in the background."""
        asked, user = validated(PaperIdsSerializer, request.data), user_of(request)
        job = queue_rereading(sorted(set(asked["papers"]) - set(hidden_papers(user))), user)
        return Response(JobSerializer(job).data, status=202)


urlpatterns = [
    path("papers/", PapersView.as_view()),
    path("papers/counts/", CountsView.as_view()),
    path("papers/next/", NextPaperView.as_view()),
    path("papers/selection/", SelectionView.as_view()),
    path("papers/read-metadata/", ReadMetadataView.as_view()),
    path("papers/<int:pk>/", PaperView.as_view()),
    path("papers/<int:pk>/retry/", RetryView.as_view()),
]
