"""Publishing and withdrawing papers."""

from dataclasses import asdict

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.curation.access import hidden_papers, paper_for_curator
from annotate.models.publications import Publication
from annotate.publishing.describing import describe, details_of
from annotate.publishing.lifecycle import PublishingError, obstacle_to_publishing, publish, withdraw
from annotate.publishing.published import Site
from annotate.publishing.record import Details
from annotate.publishing.selections import queue_selection
from annotate.publishing.serializers import (
    PublicationSerializer,
    PublishSelectionSerializer,
    PublishSerializer,
)
from datarefs.core.body_limits import SELECTION_OF_PAPERS, limit_body
from datarefs.core.permissions import user_of
from datarefs.core.serializers import JobSerializer, validated
from linker.models.papers import Paper


def _publication(request: Request, paper: Paper) -> Response:
    stored = Publication.objects.filter(paper=paper).defer("record").first()
    record = describe(paper, stored or Publication())
    shown = {
        "state": ("public" if stored.is_public else "withdrawn") if stored else "private",
        "obstacle": obstacle_to_publishing(paper),
        "url": stored and Site.of(request).landing_page(stored),
        "datestamp": stored and stored.datestamp,
        "kind": paper.kind or (stored and Paper.Kind.OTHER),
        "details": asdict(Details(**details_of(paper, stored or Publication()))),
        "references": len(record.references),
        "datasets": len(record.datasets),
    }
    return Response(PublicationSerializer(shown).data)


class PublicationView(APIView):
    @extend_schema(responses=PublicationSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return _publication(request, paper_for_curator(request, pk))

    @extend_schema(request=PublishSerializer, responses=PublicationSerializer)
    def put(self, request: Request, pk: int) -> Response:
        """Publish the paper's metadata, references and accepted links. What is left out stays as it was."""
        paper = paper_for_curator(request, pk)
        try:
            publish(paper.pk, user_of(request), **validated(PublishSerializer, request.data))
        except PublishingError as error:
            return Response({"detail": str(error)}, status=409)
        paper.refresh_from_db()
        return _publication(request, paper)

    @extend_schema(responses={200: PublicationSerializer})
    def delete(self, request: Request, pk: int) -> Response:
        """Withdraw the paper. Harvesters get a deleted record."""
        paper = paper_for_curator(request, pk)
        withdraw(paper.pk, user_of(request))
        return _publication(request, paper)


@limit_body(SELECTION_OF_PAPERS)
class PublicationsView(APIView):
    @extend_schema(request=PublishSelectionSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Publish or withdraw many papers, in the background. Those that the sender assesses blind are left out."""
        asked, user = validated(PublishSelectionSerializer, request.data), user_of(request)
        papers = sorted(set(asked["papers"]) - set(hidden_papers(user)))
        job = queue_selection(papers, user, public=asked["public"], kind=asked.get("kind"))
        return Response(JobSerializer(job).data, status=202)


urlpatterns = [
    path("papers/<int:pk>/publication/", PublicationView.as_view()),
    path("publications/", PublicationsView.as_view()),
]
