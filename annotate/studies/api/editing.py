"""An admin's changes to studies. Each answers 409 if a colleague's change has come between."""

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.models.uses import Use
from annotate.studies import edit_serializers as shapes
from annotate.studies.api.base import hidden_from, study_at
from annotate.studies.listing import studies_for
from annotate.studies.study_serializers import StudyNameSerializer
from datarefs.core.body_limits import BodyLimit, limit_body
from datarefs.core.permissions import IsAdmin, user_of
from datarefs.core.serializers import validated
from linker.app.studies.editing import edit_study, merge_studies, move_records, undo_merge
from linker.app.studies.editions import MOST_RECORDS
from linker.app.studies.resolving import create_study
from linker.models.records import Study
from linker.types import Role


def _existing(pk: int) -> int:
    return get_object_or_404(Study, pk=pk).pk


class AdminView(APIView):
    permission_classes = [IsAdmin]


class DetailsView(AdminView):
    @extend_schema(request=shapes.StudyEditSerializer, responses={204: None})
    def put(self, request: Request, pk: int) -> Response:
        """Change the study's names, address, publisher or "ours"."""
        edit = validated(shapes.StudyEditSerializer, request.data)
        seen = edit.pop("seen", {})
        edit_study(_existing(pk), edit, seen, user_of(request))
        return Response(status=204)


class MergeView(AdminView):
    @extend_schema(parameters=[shapes.MergeSerializer], responses=shapes.MergePreviewSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """What merging the study into another would give."""
        pair = study_at(pk).pk, study_at(validated(shapes.MergeSerializer, request.query_params)["into"]).pk
        hidden = hidden_from(request)
        studies = studies_for(hidden).in_bulk(pair)
        uses = Use.objects.filter(study__in=pair, role=Role.USED).exclude(paper__in=hidden)
        preview = {
            "study": studies[pair[0]],
            "into": studies[pair[1]],
            "record_count": sum(study.record_count for study in studies.values()),
            "papers": uses.values("paper").distinct().count(),
        }
        return Response(shapes.MergePreviewSerializer(preview).data)

    @extend_schema(request=shapes.MergeSerializer, responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        """Merge the study into another, which takes its records, names and uses."""
        into = validated(shapes.MergeSerializer, request.data)["into"]
        merge_studies(_existing(pk), _existing(into), user_of(request))
        return Response(status=204)


class UnmergeView(AdminView):
    @extend_schema(request=shapes.MergeSerializer, responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        """Undo the study's merge."""
        undo_merge(_existing(pk), validated(shapes.MergeSerializer, request.data)["into"], user_of(request))
        return Response(status=204)


@limit_body(BodyLimit(entries=MOST_RECORDS))
class MoveView(AdminView):
    @extend_schema(request=shapes.MoveSerializer, responses=StudyNameSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """Move records, each with all its versions, into another study or a new one. The answer is that study."""
        move, user = validated(shapes.MoveSerializer, request.data), user_of(request)
        with transaction.atomic():
            target = create_study(move["name"], user) if "name" in move else get_object_or_404(Study, pk=move["to"])
            move_records(move["dois"], _existing(pk), target.pk, user)
        return Response(StudyNameSerializer(target).data)


urlpatterns = [
    path("datasets/<int:pk>/details/", DetailsView.as_view()),
    path("datasets/<int:pk>/merge/", MergeView.as_view()),
    path("datasets/<int:pk>/unmerge/", UnmergeView.as_view()),
    path("datasets/<int:pk>/move/", MoveView.as_view()),
]
