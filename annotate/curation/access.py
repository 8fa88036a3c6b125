"""Keeps a paper's suggestions and decisions from whoever is still to mark it blind, whatever their role."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import PermissionDenied
from rest_framework.request import Request

from annotate.models.gold import Marking
from annotate.models.lessons import Evidence
from datarefs.core.models.people import User
from datarefs.core.permissions import user_of
from linker.models.papers import Paper


def hidden_papers(user: User | int) -> QuerySet:
    """Their ids, as a subquery: `.exclude(paper__in=hidden_papers(user))`."""
    blind = Marking.objects.filter(assessor=user, completed_at=None, gold_paper__standard__assisted=False)
    return blind.order_by().values_list("gold_paper__paper", flat=True)


def hidden_subjects(user: User | int) -> QuerySet:
    """The names and records on which those papers teach something, as a subquery."""
    return Evidence.objects.filter(paper__in=hidden_papers(user)).values("subject")


def is_blind(request: HttpRequest) -> bool:
    return hidden_papers(request.user.pk or 0).exists()


def warn_if_blind(request: HttpRequest, consequence: str) -> None:
    """For a list in Django admin that leaves something out."""
    if request.method == "GET" and is_blind(request):
        messages.warning(request, f"Until you have completed the papers that you assess blind, {consequence}.")


def visible_papers(user: User) -> QuerySet[Paper]:
    """The gate for every route that shows the suggestions or decisions of many papers."""
    return Paper.objects.exclude(pk__in=hidden_papers(user))


def paper_for_curator(request: Request, pk: int) -> Paper:
    """The gate for every route that shows a paper's suggestions or decisions."""
    paper = get_object_or_404(Paper, pk=pk)
    if paper.pk in hidden_papers(user_of(request)):
        raise PermissionDenied("You assess this paper blind. It opens here once you have marked it complete.")
    return paper
