"""Studies for programs, and for whoever chooses one in a paper."""

from django.db.models.functions import Length
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.library.search import terms_of
from annotate.studies import study_serializers as shapes
from annotate.studies.api.base import PagedView, hidden_from, study_at
from annotate.studies.listing import not_to_list, search_studies, studies_for, studies_with_users
from annotate.studies.serializers import SearchSerializer, StudySearchSerializer
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from linker.app.studies.editions import MOST_RECORDS, editions_of
from linker.app.studies.resolving import create_study
from linker.app.studies.searching import called, closeness
from linker.models.records import Study

_MOST_CHOICES = 20


class StudiesView(PagedView):
    serializer_class = shapes.StudySerializer

    @extend_schema(parameters=[StudySearchSerializer], responses=shapes.StudySerializer(many=True))
    def get(self, request: Request) -> Response:
        """`q` is sought in the studies' names, and in the titles, DOIs and archive numbers of their records."""
        search = validated(StudySearchSerializer, request.query_params)
        return self.respond(self.page_of(search_studies(hidden_from(request), search)))

    @extend_schema(request=shapes.NewStudySerializer, responses=shapes.StudyChoiceSerializer)
    def post(self, request: Request) -> Response:
        """Create a study by its name, or get the one that has this name already."""
        study = create_study(validated(shapes.NewStudySerializer, request.data)["name"], user_of(request))
        return Response(shapes.StudyChoiceSerializer(studies_with_users(hidden_from(request)).get(pk=study.pk)).data)


class StudyView(APIView):
    @extend_schema(responses=shapes.StudySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """For a study that was merged into another, the answer is that other one, with its `id`."""
        study = get_object_or_404(studies_for(hidden_from(request)), pk=study_at(pk).pk)
        return Response(shapes.StudySerializer(study).data)


class ChoicesView(APIView):
    @extend_schema(parameters=[SearchSerializer], responses=shapes.StudyChoiceSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The 20 studies whose names fit best. The order says nothing of how often they are used."""
        terms = terms_of(validated(SearchSerializer, request.query_params)["q"])
        if not terms:
            return Response([])
        hidden = hidden_from(request)
        studies = studies_with_users(hidden)
        fitting = Study.objects.unmerged().filter(called(terms)).exclude(not_to_list(hidden))
        best = fitting.order_by(closeness(terms), "-record_count", Length("name"))
        ids = list(best.values_list("pk", flat=True)[:_MOST_CHOICES])
        rows = studies.in_bulk(ids)
        return Response(shapes.StudyChoiceSerializer([rows[pk] for pk in ids if pk in rows], many=True).data)


class EditionsView(APIView):
    @extend_schema(responses=shapes.EditionsSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """All of the study's records with their years and waves, the earliest first."""
        study = study_at(pk)
        answer = {"study": study, "complete": study.record_count <= MOST_RECORDS, "editions": editions_of(study)}
        return Response(shapes.EditionsSerializer(answer).data)


urlpatterns = [
    path("studies/", StudiesView.as_view()),
    path("studies/search/", ChoicesView.as_view()),
    path("studies/<int:pk>/", StudyView.as_view()),
    path("studies/<int:pk>/records/", EditionsView.as_view()),
]
