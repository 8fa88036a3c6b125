"""A paper's uses, for programs and for lists that work across papers."""

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.curation.access import paper_for_curator
from annotate.curation.judging import ConflictError
from annotate.uses.serializers import NewUseSerializer, UseSerializer, study_state
from annotate.uses.setting import remove_use, set_use
from annotate.uses.state import StudyVerdict
from annotate.uses.summary import PaperSummarySerializer, summary_of
from datarefs.core.database import snapshot
from datarefs.core.permissions import user_of
from datarefs.core.serializers import validated
from linker.app.records.serializers import records_by_key
from linker.app.studies.resolving import surviving
from linker.models.records import Study


class UsesView(APIView):
    @extend_schema(responses=UseSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        """The studies that people have confirmed for this paper, each with its role and records."""
        return Response(UseSerializer(paper_for_curator(request, pk).uses.with_details(), many=True).data)


class UseView(APIView):
    @extend_schema(request=NewUseSerializer, responses=UseSerializer)
    def put(self, request: Request, pk: int, study: int) -> Response:
        """Confirm the study for this paper. It needs no mention. Records accepted at single mentions stay."""
        paper, used = paper_for_curator(request, pk), _study(study)
        state = study_state(verdict=StudyVerdict.CONFIRMED, **validated(NewUseSerializer, request.data))
        _refuse_foreign_records(state.dois, used)
        set_use(paper, user_of(request), used, state)
        return Response(UseSerializer(get_object_or_404(paper.uses.with_details(), study=used)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, pk: int, study: int) -> Response:
        """Open the study again in this paper. Refused with 409 while decisions on single mentions uphold the use."""
        try:
            remove_use(paper_for_curator(request, pk), user_of(request), _study(study))
        except ConflictError as conflict:
            return Response({"detail": str(conflict)}, status=409)
        return Response(status=204)


class SummaryView(APIView):
    @extend_schema(responses=PaperSummarySerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The paper's uses by study, with their records and citations."""
        paper = paper_for_curator(request, pk)
        with snapshot():
            return Response(PaperSummarySerializer(summary_of(paper)).data)


def _study(study_id: int) -> Study:
    if row := Study.objects.filter(pk=study_id).first():
        return surviving([row])[row.pk]
    raise NotFound("There is no such study.")


def _refuse_foreign_records(dois: tuple[str, ...], study: Study) -> None:
    records = [record for record in records_by_key(dois).values() if record.study_id]
    studies = surviving(record.study_id for record in records if record.study_id)
    for record in records:
        if record.study_id and (own := studies[record.study_id]) != study:
            raise ValidationError({"dois": [f"{record.doi} is a record of “{own.name}”, not of “{study.name}”."]})


urlpatterns = [
    path("papers/<int:pk>/summary/", SummaryView.as_view()),
    path("papers/<int:pk>/uses/", UsesView.as_view()),
    path("papers/<int:pk>/uses/<int:study>/", UseView.as_view()),
]
