from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.samples.loading import load_samples, remove_samples
from annotate.samples.serializers import SamplesSerializer
from datarefs.core.permissions import IsAdmin, IsCurator, user_of
from linker.models.papers import Paper
from linker.models.records import Record


class SamplesView(APIView):
    def get_permissions(self) -> list[BasePermission]:
        return [IsCurator() if self.request.method in SAFE_METHODS else IsAdmin()]

    @extend_schema(responses=SamplesSerializer)
    def get(self, request: Request) -> Response:
        """How many samples are loaded."""
        papers, records = Paper.objects.filter(is_sample=True), Record.objects.filter(is_sample=True)
        return Response({"papers": papers.count(), "records": records.count()})

    @extend_schema(request=None, responses=SamplesSerializer)
    def post(self, request: Request) -> Response:
        """Load the samples."""
        load_samples(user_of(request))
        return self.get(request)

    @extend_schema(responses={200: SamplesSerializer})
    def delete(self, request: Request) -> Response:
        """Remove the samples, with the judgments made on them."""
        remove_samples(user_of(request))
        return self.get(request)


urlpatterns = [path("samples/", SamplesView.as_view())]
