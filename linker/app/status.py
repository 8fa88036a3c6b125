from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.jobs.recovery import worker_alive
from datarefs.core.permissions import IsSignedIn
from linker.models.dictionary import Revision
from linker.models.papers import Paper


class StatusSerializer(serializers.Serializer):
    worker_alive = serializers.BooleanField()
    records = serializers.IntegerField()
    papers = serializers.IntegerField()
    samples_loaded = serializers.BooleanField()


class StatusView(APIView):
    permission_classes = [IsSignedIn]

    @extend_schema(responses=StatusSerializer)
    def get(self, request: Request) -> Response:
        return Response(
            {
                "worker_alive": worker_alive(),
                "records": Revision.current(Revision.Subject.REGISTRY).size,
                "papers": Paper.objects.count(),
                "samples_loaded": Paper.objects.filter(is_sample=True).exists(),
            }
        )


urlpatterns = [path("status/", StatusView.as_view())]
