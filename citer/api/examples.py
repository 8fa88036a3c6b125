"""Example citations. Every change to them queues a training."""

import unicodedata

from django.db import transaction
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import ValidationError
from rest_framework.generics import ListAPIView, RetrieveUpdateDestroyAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from citer.algorithm.examples import LONGEST_CITATION
from citer.algorithm.xmlfile import tidy
from citer.algorithm.xpaths import select, xpath_of
from citer.api.collections import trained_model
from citer.api.errors import blamed_on
from citer.files import files_cited, open_file
from citer.models import Collection, CollectionFile, ExampleCitation
from citer.tasks import queue_training
from citer.trials import queue_trial
from datarefs.core.body_limits import LONG_TEXT, limit_body
from datarefs.core.permissions import user_of
from datarefs.core.serializers import IdField, JobSerializer, validated

_EXAMPLES = ExampleCitation.objects.select_related("file").defer("file__opening_words").order_by("-pk")


class CitationText(serializers.CharField):
    def __init__(self) -> None:
        super().__init__(max_length=LONGEST_CITATION)

    def to_internal_value(self, data: str) -> str:
        return unicodedata.normalize("NFC", tidy(super().to_internal_value(data)))


class ExampleFitSerializer(serializers.Serializer):
    xpath = serializers.CharField(help_text="The unit that the example cites.")
    unplaced = serializers.ListField(child=serializers.CharField(), help_text="Words that were not found in the file.")
    fixed = serializers.ListField(child=serializers.CharField(), help_text="Words that are kept as the style's own.")
    reproduced = serializers.CharField(help_text="What the model gives for the same unit.")


class ExampleCitationSerializer(serializers.ModelSerializer):
    citation = CitationText()
    file_name = serializers.CharField(source="file.name", read_only=True)
    fit = ExampleFitSerializer(read_only=True, allow_null=True)

    class Meta:
        model = ExampleCitation
        fields = ["id", "file", "file_name", "citation", "xpath", "fit"]
        read_only_fields = ["file", "xpath"]


class NewExamplesSerializer(serializers.Serializer):
    citations = serializers.ListField(child=CitationText(), min_length=1, max_length=500)
    file = serializers.IntegerField(required=False, help_text="Without it, each citation's file is looked for.")
    xpath = serializers.CharField(required=False, help_text="What a single citation cites, in the given file.")


@limit_body(LONG_TEXT)
class ExamplesView(ListAPIView):
    queryset = _EXAMPLES
    serializer_class = ExampleCitationSerializer
    pagination_class = None

    def filter_queryset(self, queryset: QuerySet) -> QuerySet:
        return queryset.filter(file__collection=get_object_or_404(Collection, pk=self.kwargs["pk"]))

    @extend_schema(request=NewExamplesSerializer, responses={201: ExampleCitationSerializer(many=True)})
    def post(self, request: Request, pk: int) -> Response:
        """All are added, or none. An example for a node that has one takes its place."""
        collection = get_object_or_404(Collection, pk=pk)
        sent = validated(NewExamplesSerializer, request.data)
        citations, xpath = sent["citations"], ""
        file = collection.files.filter(pk=sent["file"]).first() if "file" in sent else None
        if "file" in sent and file is None:
            raise ValidationError({"file": ["The collection has no such file."]})
        if "xpath" in sent:
            xpath = _cited_xpath(file, sent["xpath"], len(citations))
        files = [file.pk] * len(citations) if file else _find_files(collection, citations)
        with transaction.atomic():
            if xpath:
                _EXAMPLES.filter(file=file, xpath=xpath).delete()
            # A pasted example is added once. One for a node is that node's, even if another node has the same words.
            added = [
                (None if xpath else _EXAMPLES.filter(file=file_id, citation=citation).first())
                or ExampleCitation.objects.create(
                    file_id=file_id, citation=citation, xpath=xpath, created_by=user_of(request)
                )
                for file_id, citation in zip(files, citations, strict=True)
            ]
            queue_training(collection, user_of(request))
        return Response(ExampleCitationSerializer(added, many=True).data, status=201)


def _cited_xpath(file: CollectionFile | None, xpath: str, citations: int) -> str:
    if file is None or citations > 1:
        raise ValidationError({"xpath": ["An XPath goes with a file and a single citation."]})
    with blamed_on("xpath"):
        parsed = open_file(file).file
        return xpath_of(parsed, select(parsed, xpath)[0])


def _find_files(collection: Collection, citations: list[str]) -> list[int]:
    found = files_cited(collection, citations)
    if None in found:
        lost = citations[found.index(None)]
        raise ValidationError({"citations": [f"It is not clear which file “{lost}” cites. Choose the file."]})
    return [pk for pk in found if pk is not None]


class ExampleView(RetrieveUpdateDestroyAPIView):
    queryset = _EXAMPLES
    serializer_class = ExampleCitationSerializer
    http_method_names = ["get", "head", "options", "patch", "delete"]

    @transaction.atomic
    def perform_update(self, serializer: serializers.BaseSerializer) -> None:
        queue_training(serializer.save(fit=None).file.collection, user_of(self.request))

    @transaction.atomic
    def perform_destroy(self, instance: ExampleCitation) -> None:
        instance.delete()
        queue_training(instance.file.collection, user_of(self.request))


class ExampleTrialSerializer(serializers.Serializer):
    citation = CitationText()
    example = IdField(required=False, help_text="The example that is corrected.")
    file = IdField(required=False, help_text="With `xpath`, for a node that has no example yet.")
    xpath = serializers.CharField(required=False)


class TrialView(APIView):
    @extend_schema(request=ExampleTrialSerializer, responses={202: JobSerializer})
    def post(self, request: Request, pk: int) -> Response:
        """Find what a correction would change, and store nothing.

        The job's result has `reproduced`, which is what the style would give for the corrected unit; how many other
        citations were `checked`, `changed` and are `losing` a value; and some of the `changes`.
        """
        collection = get_object_or_404(Collection, pk=pk)
        sent = validated(ExampleTrialSerializer, request.data)
        trained_model(collection)
        if "example" in sent:
            correction = get_object_or_404(_EXAMPLES, pk=sent["example"], file__collection=collection)
        elif "file" in sent and "xpath" in sent:
            file = get_object_or_404(collection.files, pk=sent["file"])
            correction = ExampleCitation(file=file, xpath=_cited_xpath(file, sent["xpath"], 1))
        else:
            raise ValidationError({"example": ["Name an example, or a file and an XPath."]})
        correction.citation = sent["citation"]
        return Response(JobSerializer(queue_trial(collection, correction, user_of(request))).data, status=202)


urlpatterns = [
    path("collections/<int:pk>/trial/", TrialView.as_view()),
    path("collections/<int:pk>/examples/", ExamplesView.as_view()),
    path("citation-examples/<int:pk>/", ExampleView.as_view()),
]
