from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.generics import RetrieveAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from datarefs.core.body_limits import UPLOADS, limit_body
from datarefs.core.permissions import IsAdmin, user_of
from datarefs.core.serializers import validated
from linker.app.records import load_serializers as shapes
from linker.app.records.configuration import set_contact_address
from linker.app.records.harvests import queue_harvest
from linker.app.records.imports import queue_import
from linker.app.records.loads import stop
from linker.app.records.overview import overview
from linker.app.records.sources import remove_source, set_schedule, source_for, source_named
from linker.models.harvests import Load, Source
from linker.registry.clients.sources import Protocol, select
from linker.registry.problems import RegistryError


class AdminView(APIView):
    permission_classes = [IsAdmin]


def _source(name: str) -> Source:
    if source := source_named(name):
        return source
    raise NotFound("There is no such source.")


def _accepted(load: Load) -> Response:
    return Response(shapes.LoadSerializer(load).data, status.HTTP_202_ACCEPTED)


class RegistryView(APIView):
    @extend_schema(responses=shapes.RegistrySerializer)
    def get(self, request: Request) -> Response:
        """The registry's size, its sources, and the latest imports and harvests."""
        return Response(shapes.RegistrySerializer(overview()).data)


class ContactView(AdminView):
    @extend_schema(request=shapes.ContactSerializer, responses=shapes.ContactSerializer)
    def put(self, request: Request) -> Response:
        """Set the address that servers are given with each request."""
        contact = validated(shapes.ContactSerializer, request.data)
        set_contact_address(contact["email"])
        return Response(contact)


@limit_body(UPLOADS)
class ImportsView(AdminView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=shapes.RegistryFileSerializer, responses={202: shapes.LoadSerializer})
    def post(self, request: Request) -> Response:
        """Import CSV, TSV, JSON Lines, DataCite JSON or OAI-PMH XML in the background."""
        return _accepted(queue_import(validated(shapes.RegistryFileSerializer, request.data)["file"], user_of(request)))


class SourcesView(AdminView):
    @extend_schema(request=shapes.NewSourceSerializer, responses={201: shapes.SourceSerializer})
    def post(self, request: Request) -> Response:
        """Add a source, or get the one that selects the same. Nothing is contacted yet."""
        wanted = validated(shapes.NewSourceSerializer, request.data)
        try:
            selection = select(wanted.get("url", ""), wanted.get("filters", {}), Protocol(wanted["protocol"]))
        except RegistryError as error:
            raise ValidationError({"detail": shapes.sentence(error)}) from None
        source = source_for(selection, wanted.get("name", ""))
        return Response(shapes.SourceSerializer(source).data, status.HTTP_201_CREATED)


class SourceView(AdminView):
    @extend_schema(request=shapes.ScheduleSerializer, responses=shapes.SourceSerializer)
    def patch(self, request: Request, name: str) -> Response:
        """Say how often the source is harvested without being asked."""
        source = _source(name)
        set_schedule(source, validated(shapes.ScheduleSerializer, request.data)["every"])
        return Response(shapes.SourceSerializer(source).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, name: str) -> Response:
        """Forget the source. Its records stay."""
        remove_source(_source(name))
        return Response(status=status.HTTP_204_NO_CONTENT)


class HarvestView(AdminView):
    @extend_schema(request=shapes.HarvestSerializer, responses={202: shapes.LoadSerializer})
    def post(self, request: Request, name: str) -> Response:
        """Fetch the source's changes in the background, or go on with an unfinished harvest."""
        full = validated(shapes.HarvestSerializer, request.data).get("full", False)
        return _accepted(queue_harvest(_source(name), user_of(request), full=full))


class LoadView(RetrieveAPIView):
    """An import or harvest, with the entries that it skipped."""

    queryset = Load.objects.all()
    serializer_class = shapes.LoadDetailSerializer


class StopView(AdminView):
    @extend_schema(request=None, responses={204: None})
    def post(self, request: Request, pk: int) -> Response:
        """What was stored so far stays."""
        stop(get_object_or_404(Load, pk=pk))
        return Response(status=status.HTTP_204_NO_CONTENT)


urlpatterns = [
    path("registry/", RegistryView.as_view()),
    path("registry/contact/", ContactView.as_view()),
    path("registry/imports/", ImportsView.as_view()),
    path("registry/sources/", SourcesView.as_view()),
    path("registry/sources/<slug:name>/", SourceView.as_view()),
    path("registry/sources/<slug:name>/harvest/", HarvestView.as_view()),
    path("registry/loads/<int:pk>/", LoadView.as_view()),
    path("registry/loads/<int:pk>/stop/", StopView.as_view()),
]
