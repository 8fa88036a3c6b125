"""How far a gold standard's assessors agree, and settling where they do not."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.curation.access import hidden_papers
from annotate.gold.api.base import GoldView, refuse_other_user
from annotate.gold.serializers import (
    AgreementSerializer,
    DisagreementSerializer,
    DisagreementsSerializer,
    SettlementSerializer,
    describe,
)
from annotate.gold.settling import Assessment, Disagreement, agreement_on, assessments, settle
from annotate.models.gold import Answered, GoldPaper, GoldStandard
from datarefs.core.body_limits import SPANS_OF_A_PAPER, limit_body
from datarefs.core.database import snapshot
from datarefs.core.permissions import IsAdmin, user_of
from datarefs.core.serializers import validated
from linker.models.papers import Paper, PaperText

_CONTEXT = 320  # characters on each side


def _visible(request: Request, pk: int) -> QuerySet[GoldPaper]:
    return get_object_or_404(GoldStandard, pk=pk).papers.exclude(paper__in=hidden_papers(user_of(request)))


class AgreementView(GoldView):
    @extend_schema(responses=AgreementSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """Over the complete markings, as they stood before any ruling."""
        return Response(AgreementSerializer(agreement_on(assessments(_visible(request, pk)))).data)


def _shown(paper: Assessment, one: Disagreement, text: str) -> dict[str, Any]:
    return {
        "key": one.key,
        "paper": paper.paper.pk,
        "title": str(paper.paper),
        "language": paper.paper.language,
        "start": one.start,
        "end": one.end,
        "prefix": text[max(0, one.start - _CONTEXT) : one.start],
        "quote": text[one.start : one.end],
        "suffix": text[one.end : one.end + _CONTEXT],
        "sides": [
            {"marking": side.pk, "by": str(side), "marks": [mark for mark in one.marks if mark.marking_id == side.pk]}
            for side in paper.markings
        ],
        "ruling": one.ruling,
    }


class DisagreementsView(GoldView):
    permission_classes = [IsAdmin]

    @extend_schema(responses=DisagreementsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """In the papers that all their assessors have completed, settled or not."""
        shown: list[dict[str, Any]] = []
        answers: list[Answered] = []
        with snapshot():
            for paper in (paper for paper in assessments(_visible(request, pk)) if paper.disagreements):
                text = PaperText.objects.values_list("text", flat=True).get(paper=paper.paper)
                for one in paper.disagreements:
                    shown.append(_shown(paper, one, text))
                    answers += [*one.marks, *([one.ruling] if one.ruling else [])]
        return Response({"disagreements": DisagreementSerializer(shown, many=True).data, **describe(pk, answers)})


@limit_body(SPANS_OF_A_PAPER)
class RulingsView(GoldView):
    permission_classes = [IsAdmin]

    @extend_schema(request=SettlementSerializer, responses={204: None})
    def put(self, request: Request, pk: int, paper: int) -> Response:
        """Settle one or more disagreements of a paper alike."""
        sent = validated(SettlementSerializer, request.data)
        refuse_other_user(request, sent.pop("user"))
        gold_paper = get_object_or_404(_visible(request, pk), paper=get_object_or_404(Paper, pk=paper))
        settle(gold_paper, user_of(request), change_id=sent.pop("id"), **sent)
        return Response(status=204)


urlpatterns = [
    path("gold/standards/<int:pk>/agreement/", AgreementView.as_view()),
    path("gold/standards/<int:pk>/disagreements/", DisagreementsView.as_view()),
    path("gold/standards/<int:pk>/papers/<int:paper>/rulings/", RulingsView.as_view()),
]
