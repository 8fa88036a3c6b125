"""What the reconciliation service reads from a request."""

from rest_framework import serializers


class QueriesSerializer(serializers.Serializer):
    queries = serializers.CharField(required=False, help_text="A batch of queries, as JSON.")


class PrefixSerializer(serializers.Serializer):
    prefix = serializers.CharField(default="", allow_blank=True, max_length=1000, help_text="What has been typed.")
    cursor = serializers.IntegerField(default=0, min_value=0, help_text="How many to skip.")


class PreviewSerializer(serializers.Serializer):
    id = serializers.CharField(help_text="A DOI.")
