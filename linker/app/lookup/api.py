from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.permissions import IsSignedIn
from datarefs.core.serializers import validated
from linker.app.engine import current_engine
from linker.app.lookup.serializers import LookupQuerySerializer, LookupSerializer
from linker.app.records.serializers import with_records
from linker.text.dois import clean_doi


class LookupView(APIView):
    permission_classes = [IsSignedIn]

    @extend_schema(parameters=[LookupQuerySerializer], responses=LookupSerializer)
    def get(self, request: Request) -> Response:
        """Search the registry, with the ranking that mentions get."""
        query = validated(LookupQuerySerializer, request.query_params)
        # What curators have accepted must not reach an assessor, not even as an order.
        lessons = getattr(request.user, "is_curator", False) and not query["unaided"]
        found = current_engine(lessons=lessons).linker.lookup(query["q"], query["limit"])
        answer = {"unregistered": found.unregistered, "doi": clean_doi(query["q"]), **with_records(found.candidates)}
        return Response(LookupSerializer(answer).data)


urlpatterns = [path("lookup/", LookupView.as_view())]
