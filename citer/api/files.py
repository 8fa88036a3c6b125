"""A collection's files, and their trees."""

from dataclasses import asdict

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.generics import ListAPIView, RetrieveDestroyAPIView
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from citer.algorithm.xpaths import locate, select
from citer.api.errors import blamed_on
from citer.files import LARGEST_FILE, NameTakenError, add_file, open_file
from citer.models import Collection, CollectionFile
from citer.tasks import queue_training
from datarefs.core.body_limits import UPLOADS, limit_body
from datarefs.core.permissions import user_of
from datarefs.core.responses import Conflict
from datarefs.core.searching import holding
from datarefs.core.serializers import validated
from datarefs.core.uploads import LostUpload, open_intact

FILES = CollectionFile.objects.select_related("collection").defer("opening_words", "collection__model")


class CollectionFileSerializer(serializers.ModelSerializer):
    collection_name = serializers.CharField(source="collection.name", read_only=True)

    class Meta:
        model = CollectionFile
        fields = read_only_fields = [
            *("id", "collection", "collection_name", "name", "title", "doi", "size", "checksum", "uploaded_at")
        ]


class CollectionUploadSerializer(serializers.Serializer):
    file = serializers.FileField(allow_empty_file=True)
    replace = serializers.BooleanField(default=False, help_text="Otherwise another file of this name gives 409.")


class FileFilterSerializer(serializers.Serializer):
    q = serializers.CharField(default="", allow_blank=True, max_length=1000)


@extend_schema_view(get=extend_schema(parameters=[FileFilterSerializer]))
@limit_body(UPLOADS)
class FilesView(ListAPIView):
    queryset = FILES
    serializer_class = CollectionFileSerializer
    parser_classes = [MultiPartParser]

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        query = validated(FileFilterSerializer, self.request.query_params)["q"]
        files = queryset.filter(collection=get_object_or_404(Collection, pk=self.kwargs["pk"]))
        return files.filter(holding(query, ["name", "title"])).order_by("name")

    @extend_schema(request=CollectionUploadSerializer, responses={201: CollectionFileSerializer})
    def post(self, request: Request, pk: int) -> Response:
        collection = get_object_or_404(Collection, pk=pk)
        sent = validated(CollectionUploadSerializer, request.data)
        upload = sent["file"]
        if upload.size > LARGEST_FILE:
            raise ValidationError({"file": [f"{upload.name}: larger than {LARGEST_FILE >> 20} MB"]})
        with blamed_on("file"):
            try:
                file = add_file(collection, upload.name, upload.read(), replace=sent["replace"])
            except NameTakenError as error:
                raise Conflict(str(error)) from error
        # With a file of someone's own in it, the collection must outlive the samples.
        Collection.objects.filter(pk=pk, is_sample=True).update(is_sample=False)
        training_failed = collection.training is not None and collection.training.error  # perhaps on this file's loss
        if (sent["replace"] or training_failed) and file.examples.exists():
            queue_training(collection, user_of(request))
        return Response(CollectionFileSerializer(file).data, status=201)


class FileView(RetrieveDestroyAPIView):
    queryset = FILES
    serializer_class = CollectionFileSerializer

    def perform_destroy(self, instance: CollectionFile) -> None:
        taught = instance.examples.exists()
        instance.delete()
        if taught:
            queue_training(instance.collection, user_of(self.request))


class ContentView(APIView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, pk: int) -> FileResponse:
        """The file as it was uploaded."""
        file = get_object_or_404(FILES, pk=pk)
        try:
            content = open_intact(file.content.name, file.sha256)
        except LostUpload as error:
            raise NotFound(f"{file.name}: {error}") from error
        return FileResponse(content, as_attachment=True, filename=file.name, content_type="application/octet-stream")


class XmlNodeSerializer(serializers.Serializer):
    xpath = serializers.CharField()
    name = serializers.CharField()
    text = serializers.CharField()
    is_preview = serializers.BooleanField(help_text="The text is that of the first elements inside.")
    children = serializers.IntegerField()
    is_main = serializers.BooleanField(help_text="On the way to the file's main list, such as its items.")
    within = serializers.CharField(help_text="Of a search result: the units that it lies in.")


class XmlNodePageSerializer(serializers.Serializer):
    offset = serializers.IntegerField()
    count = serializers.IntegerField()
    results = XmlNodeSerializer(many=True)


class ChildrenQuerySerializer(serializers.Serializer):
    xpath = serializers.CharField(default="", allow_blank=True, help_text="The parent. Without it, the root is listed.")
    offset = serializers.IntegerField(default=0, min_value=0)
    around = serializers.CharField(default="", allow_blank=True, help_text="Gives the page that leads to this node.")


class NodesView(APIView):
    @extend_schema(parameters=[ChildrenQuerySerializer], responses=XmlNodePageSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """A node's children, a hundred at a time."""
        query = validated(ChildrenQuerySerializer, request.query_params)
        with blamed_on("xpath"):
            browser = open_file(get_object_or_404(FILES, pk=pk))
            parent = select(browser.file, query["xpath"])[0] if query["xpath"] else None
            around = next(iter(locate(browser.file, query["around"])), None) if query["around"] else None
        return Response(asdict(browser.children(parent, query["offset"], around)))


class SearchQuerySerializer(serializers.Serializer):
    q = serializers.CharField(max_length=300)
    offset = serializers.IntegerField(default=0, min_value=0)


class SearchView(APIView):
    @extend_schema(parameters=[SearchQuerySerializer], responses=XmlNodePageSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The nodes that hold every word of the query."""
        query = validated(SearchQuerySerializer, request.query_params)
        with blamed_on("q"):
            browser = open_file(get_object_or_404(FILES, pk=pk))
        return Response(asdict(browser.search(query["q"], query["offset"])))


urlpatterns = [
    path("collections/<int:pk>/files/", FilesView.as_view()),
    path("collection-files/<int:pk>/", FileView.as_view()),
    path("collection-files/<int:pk>/content/", ContentView.as_view()),
    path("collection-files/<int:pk>/nodes/", NodesView.as_view()),
    path("collection-files/<int:pk>/search/", SearchView.as_view()),
]
