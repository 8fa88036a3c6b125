"""The shapes of a search for records."""

from rest_framework import serializers

from linker.app.records.serializers import CandidateSerializer, records_field


class LookupQuerySerializer(serializers.Serializer):
    q = serializers.CharField(max_length=1000, help_text="A name, words of a title, a DOI or an archive number.")
    limit = serializers.IntegerField(min_value=1, max_value=100, default=10)
    unaided = serializers.BooleanField(default=False, help_text="Ignore what was learned from curators.")


class LookupSerializer(serializers.Serializer):
    unregistered = serializers.BooleanField()
    doi = serializers.CharField(allow_null=True, help_text="The query as a bare DOI, if it is one, registered or not.")
    candidates = CandidateSerializer(many=True)
    records = records_field()
