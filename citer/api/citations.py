"""Citing nodes, and finding them again."""

from typing import Any

from django.db.models import Q
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from citer.algorithm.citation import resolve
from citer.algorithm.formats import as_bibtex, as_ris
from citer.algorithm.model import cite, model_from_json
from citer.algorithm.xmlfile import Node, XmlFile, kind_of, lineage
from citer.algorithm.xpaths import locate, select, xpath_of
from citer.api.collections import trained_model
from citer.api.errors import blamed_on
from citer.api.examples import ExampleCitationSerializer
from citer.files import open_file
from citer.models import Collection, CollectionFile, ExampleCitation
from datarefs.core.body_limits import BodyLimit, limit_body
from datarefs.core.serializers import validated

_MOST_NODES = 100


class CitationPartSerializer(serializers.Serializer):
    text = serializers.CharField(allow_blank=True)
    xpath = serializers.CharField(allow_null=True, help_text="Null for punctuation and fixed words.")
    stands_for = serializers.CharField(required=False, help_text="The file's label, where the style rewords it.")


class CitedNodeSerializer(serializers.Serializer):
    xpath = serializers.CharField()
    portable_xpath = serializers.CharField(required=False)
    text = serializers.CharField(allow_blank=True, trim_whitespace=False)


class MachineCitationSerializer(serializers.Serializer):
    """What resolving needs of a citation."""

    xpaths = serializers.ListField(child=serializers.CharField(), help_text="For the file without its namespaces.")
    cited = CitedNodeSerializer(many=True)
    parts = CitationPartSerializer(many=True, required=False, help_text="They tell which values have changed.")
    identifier = serializers.CharField()
    checksum = serializers.CharField()
    format = serializers.IntegerField()


class NodeCitationSerializer(MachineCitationSerializer):
    citation = serializers.CharField()
    portable_xpaths = serializers.ListField(child=serializers.CharField(), help_text="For the file as it is.")
    parts = CitationPartSerializer(many=True)
    bibtex = serializers.CharField()
    ris = serializers.CharField()
    example = ExampleCitationSerializer(allow_null=True, help_text="The example that was given for the same unit.")


class CiteQuerySerializer(serializers.Serializer):
    xpath = serializers.ListField(child=serializers.CharField(), min_length=1, max_length=_MOST_NODES)


class CitationView(APIView):
    @extend_schema(parameters=[CiteQuerySerializer], responses=NodeCitationSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """One citation for the nodes at all the XPaths. Status 409 until the collection has learned a style."""
        stored = get_object_or_404(CollectionFile.objects.select_related("collection"), pk=pk)
        xpaths = validated(CiteQuerySerializer, request.query_params)["xpath"]
        with blamed_on("xpath"):
            file = open_file(stored).file
            nodes = [node for xpath in xpaths for node in select(file, xpath)]
            if len(nodes) > _MOST_NODES:
                raise serializers.ValidationError({"xpath": [f"At most {_MOST_NODES} nodes can be cited together."]})
            citation = cite(model_from_json(trained_model(stored.collection)), file, nodes)
        data = citation.as_json()
        example = _example_for(stored, file, nodes[0], citation.text) if len(nodes) == 1 else None
        formats = {"bibtex": as_bibtex(citation), "ris": as_ris(citation)}
        return Response({**data, **formats, "example": example and ExampleCitationSerializer(example).data})


def _example_for(stored: CollectionFile, file: XmlFile, node: Node, citation: str) -> ExampleCitation | None:
    """Two units may have one citation, so the example must also be of the unit that the node lies in."""
    nearest_of_each_kind = {kind_of(element): element for element in reversed(lineage(node.element)[:-1])}
    units = [xpath_of(file, Node(element)) for element in nearest_of_each_kind.values()] or [xpath_of(file, node)]
    of_its_unit = Q(fit__reproduced=citation) & Q(*(Q(fit__xpath=unit) for unit in units), _connector=Q.OR)
    return stored.examples.filter(Q(xpath=xpath_of(file, node)) | of_its_unit).order_by("written_at").last()


class FoundNodeSerializer(serializers.Serializer):
    xpath = serializers.CharField()
    text = serializers.CharField(allow_null=True, help_text="Null if the node is gone.")


class FoundCitedNodeSerializer(FoundNodeSerializer):
    same = serializers.BooleanField(help_text="Whether it still begins as it did when it was cited.")


class FoundValueSerializer(FoundNodeSerializer):
    was = serializers.CharField(allow_null=True, help_text="What the citation's `parts` give for it.")
    same = serializers.BooleanField(allow_null=True, help_text="Null if the file has changed and `parts` is missing.")


class ResolvedCitationSerializer(serializers.Serializer):
    file = serializers.IntegerField()
    identifier = serializers.CharField()
    changed = serializers.BooleanField()
    cited = FoundCitedNodeSerializer(many=True)
    nodes = FoundValueSerializer(many=True)
    added = FoundNodeSerializer(many=True, help_text="Further values that a changed file's citation would give today.")


@limit_body(BodyLimit(megabytes=20, entries=10_000, values=100_000))
class ResolveView(APIView):
    @extend_schema(request=MachineCitationSerializer, responses=ResolvedCitationSerializer)
    def post(self, request: Request, pk: int) -> Response:
        """The nodes of a machine-readable citation as they are now, and whether the file has changed since."""
        collection = get_object_or_404(Collection, pk=pk)
        files = collection.files
        citation = validated(MachineCitationSerializer, request.data)
        file = files.filter(name=citation["identifier"]).first() or files.filter(checksum=citation["checksum"]).first()
        if file is None:
            raise NotFound(f"The collection has no file named {citation['identifier']}.")
        with blamed_on("xpaths"):
            content = open_file(file).file
            found = resolve(citation, content)
            added = _added(collection, citation, content) if found["changed"] else []
        return Response({"file": file.pk, **found, "added": added})


def _added(collection: Collection, citation: dict[str, Any], file: XmlFile) -> list[dict[str, str]]:
    cited = [node for entry in citation["cited"] for node in locate(file, entry["xpath"])[:1]][:_MOST_NODES]
    if not cited or collection.model is None:
        return []
    given = {node for xpath in citation["xpaths"] for node in locate(file, xpath)[:1]}
    parts = model_from_json(collection.model).cite(file, cited)
    return [
        {"xpath": xpath_of(file, part.node), "text": part.text}
        for part in parts
        if part.node and part.node not in given
    ]


urlpatterns = [
    path("collection-files/<int:pk>/citation/", CitationView.as_view()),
    path("collections/<int:pk>/resolve/", ResolveView.as_view()),
]
