"""What an assessor sees and does. No curator's decision shows here, and suggestions only if assisted."""

from typing import Any

from django.db.models import Count, Q
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.decorators import method_decorator
from django.views.decorators.gzip import gzip_page
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.curation.access import hidden_papers
from annotate.gold import marking as work
from annotate.gold.api.base import GoldView, refuse_blind, refuse_other_user
from annotate.gold.changes import change_marks
from annotate.gold.naming import studies_to_name
from annotate.gold.serializers import (
    MarkChangeSerializer,
    MarkingSerializer,
    MarkSerializer,
    MarksSerializer,
    NamedStudySerializer,
    QueueEntrySerializer,
    StudyQuerySerializer,
    describe,
)
from annotate.models.gold import Marking
from datarefs.core.body_limits import SPANS_OF_A_PAPER, limit_body
from datarefs.core.database import snapshot
from datarefs.core.models.people import Role
from datarefs.core.permissions import IsSignedIn, user_of
from datarefs.core.serializers import validated
from linker.app.papers.contents import original_of, text_of
from linker.app.papers.pages import PagesSerializer, PageWordsSerializer, pages_of, words_on_page
from linker.app.papers.serializers import PaperSerializer, PaperTextSerializer
from linker.app.papers.suggestions import stored_mentions
from linker.app.records.serializers import VersionSerializer
from linker.models.papers import PaperText
from linker.types import SURE

_WITH_PAPER = ("gold_paper__paper", "gold_paper__standard", "assessor")


class QueueView(GoldView):
    permission_classes = [IsSignedIn]

    @extend_schema(responses=QueueEntrySerializer(many=True))
    def get(self, request: Request) -> Response:
        """The papers that you are to assess."""
        own = Marking.objects.filter(assessor=user_of(request)).select_related(*_WITH_PAPER)
        counted = own.annotate(marked=Count("marks"), lost=Count("marks", filter=Q(marks__lost=True)))
        return Response(QueueEntrySerializer(counted.order_by("id"), many=True).data)


class OwnMarkingView(GoldView):
    """An admin may also read the others' markings, and mend imported ones."""

    permission_classes = [IsSignedIn]

    def marking(self, pk: int, *, to_change: bool = False) -> Marking:
        user = user_of(self.request)
        marking = get_object_or_404(Marking.objects.select_related(*_WITH_PAPER), pk=pk)
        if marking.assessor == user:
            return marking
        if user.role != Role.ADMIN:
            raise Http404
        refuse_blind(self.request, [marking.gold_paper.paper_id])
        if to_change and marking.assessor:
            raise PermissionDenied("Only its assessor can change a marking.")
        return marking

    def shown(self, pk: int) -> Response:
        user = user_of(self.request)
        with snapshot():
            marking = self.marking(pk)
            paper, standard = marking.gold_paper.paper, marking.gold_paper.standard
            marks = [] if marking.awaits_text else list(marking.marks.all())
            suggestions = self._suggestions(marking)
            suggested = (candidate["doi"] for one in suggestions for candidate in one["candidates"])
            data = {
                "id": marking.pk,
                "standard": standard.name,
                "standard_id": standard.pk,
                "instructions": standard.description,
                "assisted": standard.assisted,
                "counts_as_assisted": marking.assisted,
                "by": str(marking),
                "own": marking.assessor == user,
                "editable": marking.assessor in (user, None) and marking.datasets is None,
                "paper": PaperSerializer(paper).data,
                "revision": marking.revision,
                "text_revision": PaperText.objects.filter(paper=paper).values_list("revision", flat=True).first(),
                "completed_at": marking.completed_at,
                "marks": MarkSerializer(marks, many=True).data,
                "datasets": marking.datasets,
                "suggestions": suggestions,
                **describe(standard.pk, marks, suggested),
            }
        return Response(data)

    def _suggestions(self, marking: Marking) -> list[dict[str, Any]]:
        paper = marking.gold_paper.paper
        allowed = marking.gold_paper.standard.assisted and marking.assisted
        if not allowed or paper.pk in hidden_papers(user_of(self.request)):  # blind for another gold standard
            return []
        return [
            {
                "start": mention.start,
                "end": mention.end,
                "candidates": VersionSerializer(mention.candidates, many=True).data,
            }
            for mention in stored_mentions(paper)
            if mention.confidence >= SURE
        ]


@method_decorator(gzip_page, name="dispatch")
@limit_body(SPANS_OF_A_PAPER)
class MarkingView(OwnMarkingView):
    @extend_schema(responses=MarkingSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return self.shown(pk)

    @extend_schema(request=MarksSerializer, responses=MarkingSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Replace the marks. The status is 409 if they have changed since `revision`."""
        marking = self.marking(pk, to_change=True)
        work.save_marks(marking, user_of(request), **validated(MarksSerializer, request.data))
        return self.shown(pk)


@method_decorator(gzip_page, name="dispatch")
@limit_body(SPANS_OF_A_PAPER)
class MarkChangesView(OwnMarkingView):
    @extend_schema(request=MarkChangeSerializer, responses=MarkingSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Remove and add marks. The status is 409 if another window has changed the marks at those places."""
        sent = validated(MarkChangeSerializer, request.data)
        refuse_other_user(request, sent.pop("user"))
        change_marks(self.marking(pk, to_change=True), user_of(request), change_id=sent.pop("id"), **sent)
        return self.shown(pk)


class StudiesToNameView(OwnMarkingView):
    @extend_schema(parameters=[StudyQuerySerializer], responses=NamedStudySerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """Studies without a record: the known ones, and those that this assessor has named in the gold standard."""
        found = studies_to_name(self.marking(pk), validated(StudyQuerySerializer, request.query_params)["q"])
        return Response(NamedStudySerializer(found, many=True).data)


class CompletionView(OwnMarkingView):
    @extend_schema(request=None, responses=MarkingSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Mark the paper complete. It may have no marks."""
        work.complete(self.marking(pk, to_change=True))
        return self.shown(pk)

    @extend_schema(responses={200: MarkingSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        """Open it again."""
        work.reopen(self.marking(pk, to_change=True), user_of(request))
        return self.shown(pk)


@method_decorator(gzip_page, name="dispatch")
class MarkingTextView(OwnMarkingView):
    @extend_schema(responses=PaperTextSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(text_of(self.marking(pk).gold_paper.paper))


class MarkingOriginalView(OwnMarkingView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        """The paper's file as it was uploaded."""
        return original_of(self.marking(pk).gold_paper.paper)


class MarkingPagesView(OwnMarkingView):
    @extend_schema(responses=PagesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """A PDF's pages, and which text stands on each."""
        return Response(pages_of(self.marking(pk).gold_paper.paper))


class MarkingPageWordsView(OwnMarkingView):
    @extend_schema(operation_id="gold_markings_original_words_retrieve", responses=PageWordsSerializer)
    def get(self, request: Request, pk: int, number: int) -> Response:
        """Where the text's words stand on a page."""
        return Response(words_on_page(self.marking(pk).gold_paper.paper, number))


urlpatterns = [
    path("gold/queue/", QueueView.as_view()),
    path("gold/markings/<int:pk>/", MarkingView.as_view()),
    path("gold/markings/<int:pk>/changes/", MarkChangesView.as_view()),
    path("gold/markings/<int:pk>/studies/", StudiesToNameView.as_view()),
    path("gold/markings/<int:pk>/completion/", CompletionView.as_view()),
    path("gold/markings/<int:pk>/text/", MarkingTextView.as_view()),
    path("gold/markings/<int:pk>/original/", MarkingOriginalView.as_view()),
    path("gold/markings/<int:pk>/original/pages/", MarkingPagesView.as_view()),
    path("gold/markings/<int:pk>/original/pages/<int:number>/", MarkingPageWordsView.as_view()),
]
