"""The shapes of the routes for publishing."""

from rest_framework import serializers

from datarefs.core.serializers import IdField
from linker.models.papers import Paper


def _text(longest: int = 500, help_text: str | None = None) -> serializers.CharField:
    return serializers.CharField(max_length=longest, allow_blank=True, required=False, help_text=help_text)


class PublicationDetailsSerializer(serializers.Serializer):
    subjects = serializers.ListField(child=serializers.CharField(max_length=300), max_length=100, required=False)
    abstract = _text(20_000)
    source = _text(help_text="The journal, book or series that holds the paper.")  # type: ignore[assignment]
    publisher = _text()
    rights = _text()
    degree_name = _text()
    degree_level = _text()
    degree_discipline = _text()
    degree_grantor = _text()


class PublishSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(Paper.Kind.choices, required=False)
    details = PublicationDetailsSerializer(required=False)


class PublicationSerializer(serializers.Serializer):
    state = serializers.ChoiceField(["private", "public", "withdrawn"])
    obstacle = serializers.CharField(help_text="Why the paper cannot be published as it is.")
    url = serializers.CharField(allow_null=True, help_text="Of the landing page.")
    datestamp = serializers.DateTimeField(allow_null=True)
    kind = serializers.ChoiceField(Paper.Kind.choices, allow_null=True)
    details = PublicationDetailsSerializer()
    references = serializers.IntegerField(help_text="How many are public, or would be.")
    datasets = serializers.IntegerField()


class PublishSelectionSerializer(serializers.Serializer):
    papers = serializers.ListField(child=IdField(), allow_empty=False)
    public = serializers.BooleanField(help_text="False withdraws them.")
    kind = serializers.ChoiceField(Paper.Kind.choices, required=False)
