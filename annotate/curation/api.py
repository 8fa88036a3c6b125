"""What a curator sees of one paper and does to it."""

from typing import Any

from django.db.models import Count, Prefetch, QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.decorators import method_decorator
from django.utils.functional import SimpleLazyObject
from django.views.decorators.gzip import gzip_page
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotAuthenticated, NotFound, ValidationError
from rest_framework.generics import ListAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.curation import judging
from annotate.curation.access import paper_for_curator
from annotate.curation.correcting import correct
from annotate.curation.finishing import set_finished
from annotate.curation.naming import name_added_spans
from annotate.curation.serializers import (
    JUDGMENTS_IN_HISTORY,
    LONGEST_SPAN,
    ActionSerializer,
    ConflictSerializer,
    CorrectionSerializer,
    NewActionSerializer,
    OutcomeSerializer,
    OverrulingSerializer,
    PulseSerializer,
    ReviewSerializer,
    SpanCandidatesSerializer,
    SpanSerializer,
    WorkspaceSerializer,
)
from annotate.curation.standing import Chains, next_steps, overrulings
from annotate.curation.undoing import undo
from annotate.curation.workspace import study_decisions_of, workspace_of
from annotate.models.judgments import Action, Decision, Judgment
from annotate.models.reviews import Review
from annotate.models.uses import StudyJudgment
from annotate.uses.settling import Settling
from datarefs.core.body_limits import LONG_TEXT, SPANS_OF_A_PAPER, limit_body
from datarefs.core.database import snapshot
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from linker.app.engine import current_engine
from linker.app.papers.contents import original_of, text_of
from linker.app.papers.outdated import update_if_outdated
from linker.app.papers.pages import PagesSerializer, PageWordsSerializer, pages_of, words_on_page
from linker.app.papers.processing import is_being_linked
from linker.app.papers.serializers import PaperTextSerializer
from linker.app.records.serializers import (
    with_records,
)
from linker.models.papers import Paper, PaperText


@method_decorator(gzip_page, name="dispatch")
class WorkspaceView(APIView):
    @extend_schema(responses=WorkspaceSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The paper's mentions, their candidates, and what has been decided."""
        paper = paper_for_curator(request, pk)
        # Once work has begun, its own acceptances must not reorder the candidates under the curator's hands.
        outdated = update_if_outdated(
            paper, with_ranks=not (paper.decisions.exists() or paper.study_decisions.exists())
        )
        with snapshot():
            paper.refresh_from_db()
            linking = is_being_linked(paper)
            own = {
                "outdated": outdated and (linking or bool(paper.error)),  # else it has been linked just now
                "steps": next_steps(paper, user_of(request)),
                "overrulings": OverrulingSerializer(overrulings(paper, user_of(request)), many=True).data,
            }
            return Response({"linking": linking, "pulse": _pulse(paper, linking=linking), **workspace_of(paper), **own})


def _pulse(paper: Paper, *, linking: bool) -> str:
    changed_at = Review.objects.values_list("changed_at", flat=True).get(paper=paper)
    return f"{paper.state} {linking:d} {changed_at.isoformat()}"


class PulseView(APIView):
    @extend_schema(responses=PulseSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Cheap enough to ask every few seconds."""
        paper = paper_for_curator(request, pk)
        return Response({"pulse": _pulse(paper, linking=is_being_linked(paper))})


@method_decorator(gzip_page, name="dispatch")
class TextView(APIView):
    @extend_schema(responses=PaperTextSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(text_of(paper_for_curator(request, pk)))


class OriginalView(APIView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        """The file as it was uploaded."""
        return original_of(paper_for_curator(request, pk))


class PagesView(APIView):
    @extend_schema(responses=PagesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """A PDF's pages, and which text stands on each."""
        return Response(pages_of(paper_for_curator(request, pk)))


class PageWordsView(APIView):
    @extend_schema(operation_id="papers_original_words_retrieve", responses=PageWordsSerializer)
    def get(self, request: Request, pk: int, number: int) -> Response:
        """Where the text's words stand on a page."""
        return Response(words_on_page(paper_for_curator(request, pk), number))


class CandidatesView(APIView):
    @extend_schema(parameters=[SpanSerializer], responses=SpanCandidatesSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Five candidates for any span of the text."""
        span = validated(SpanSerializer, request.query_params)
        content = get_object_or_404(PaperText, paper=paper_for_curator(request, pk))
        if not span["start"] < span["end"] <= min(len(content.text), span["start"] + LONGEST_SPAN):
            raise ValidationError({"detail": f"A span lies within the text and has 1 to {LONGEST_SPAN} characters."})
        mention = current_engine().linker.link_span(content.document, span["start"], span["end"])
        named = {name: getattr(mention, name) for name in ("feature", "study", "edition", "unregistered")}
        return Response(SpanCandidatesSerializer({**named, **with_records(mention.candidates)}).data)


_OUTCOME = OutcomeSerializer()  # shared, since setting up its fields takes a tenth of a judgment's time


def _conflict(conflict: judging.ConflictError) -> Response:
    found = {"detail": str(conflict), "clashes": conflict.clashes, "study_clashes": conflict.study_clashes}
    return Response(ConflictSerializer(found).data, status=409)


@limit_body(SPANS_OF_A_PAPER)
class ActionsView(ListAPIView):
    """Who decided what, the latest first."""

    serializer_class = ActionSerializer
    queryset = Action.objects.select_related("user", "undone_by").annotate(mentions=Count("judgments")).order_by("-id")

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        first = Prefetch("judgments", Judgment.objects.order_by("id")[:JUDGMENTS_IN_HISTORY], "first_judgments")
        studies = Prefetch("study_judgments", StudyJudgment.objects.select_related("decision__study").order_by("id"))
        paper = paper_for_curator(self.request, self.kwargs["pk"])
        return queryset.filter(paper=paper).prefetch_related(first, studies)

    def get_serializer_context(self) -> dict[str, Any]:
        return {"chains": SimpleLazyObject(lambda: Chains(self.kwargs["pk"]))}  # the schema is made without a paper

    @extend_schema(request=NewActionSerializer, responses={200: OutcomeSerializer, 409: ConflictSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Judge spans or whole studies, or undo a judgment or a correction. Undoing an undo does it again."""
        paper, user = paper_for_curator(request, pk), user_of(request)
        data = validated(NewActionSerializer, request.data)
        if data["user"] not in (None, user.pk):
            raise NotAuthenticated("Someone else has signed in with this browser.")
        try:
            if data["undoes"]:
                undone = get_object_or_404(paper.actions, uuid=data["undoes"])
                action = undo(paper, user, data["id"], undone, keep_later=data["keep_later"])
            else:
                changes, summary = name_added_spans(paper, data["changes"]), data["summary"][:300]
                action = judging.judge(
                    paper,
                    user,
                    data["id"],
                    changes,
                    studies=data["studies"],
                    revision=data["revision"],
                    summary=summary,
                )
        except PaperText.DoesNotExist as error:
            raise NotFound("This paper has no text yet.") from error
        except judging.ConflictError as conflict:
            return _conflict(conflict)
        decisions = Decision.objects.filter(judgments__action=action).select_related("action__user").order_by("start")
        with snapshot():
            outcome = {
                "decisions": decisions,
                "study_decisions": Settling([], study_decisions_of(paper)).all_standing(),
                "uses": paper.uses.with_details(),
                "review": Review.objects.get(paper=paper),
                "revision": PaperText.objects.filter(paper=paper).values_list("revision", flat=True).first(),
                "steps": next_steps(paper, user),
            }
            return Response(_OUTCOME.to_representation(outcome))


@limit_body(LONG_TEXT)
class BlockView(APIView):
    @extend_schema(request=CorrectionSerializer, responses={204: None, 409: ConflictSerializer})
    def put(self, request: Request, pk: int, index: int) -> Response:
        """Correct a block's text. The paper is linked again, and judgments follow their quotes."""
        paper, data = paper_for_curator(request, pk), validated(CorrectionSerializer, request.data)
        get_object_or_404(PaperText.objects.only("pk"), paper=paper)
        try:
            correct(paper, user_of(request), index, **data)
        except judging.ConflictError as conflict:
            return _conflict(conflict)
        except ValueError as error:
            raise serializers.ValidationError({"text": [str(error)]}) from error
        return Response(status=204)


class FinishView(APIView):
    @extend_schema(request=None, responses=ReviewSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Mark the paper as finished."""
        return self._set(request, pk, finished=True)

    @extend_schema(responses={200: ReviewSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        """Open it again."""
        return self._set(request, pk, finished=False)

    def _set(self, request: Request, pk: int, *, finished: bool) -> Response:
        review = set_finished(paper_for_curator(request, pk), user_of(request), finished=finished)
        return Response(ReviewSerializer(review).data)


urlpatterns = [
    path("papers/<int:pk>/workspace/", WorkspaceView.as_view()),
    path("papers/<int:pk>/pulse/", PulseView.as_view()),
    path("papers/<int:pk>/text/", TextView.as_view()),
    path("papers/<int:pk>/original/", OriginalView.as_view()),
    path("papers/<int:pk>/original/pages/", PagesView.as_view()),
    path("papers/<int:pk>/original/pages/<int:number>/", PageWordsView.as_view()),
    path("papers/<int:pk>/candidates/", CandidatesView.as_view()),
    path("papers/<int:pk>/actions/", ActionsView.as_view()),
    path("papers/<int:pk>/blocks/<int:index>/", BlockView.as_view()),
    path("papers/<int:pk>/finish/", FinishView.as_view()),
]
