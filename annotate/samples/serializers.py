"""What the route for samples answers."""

from rest_framework import serializers


class SamplesSerializer(serializers.Serializer):
    papers = serializers.IntegerField()
    records = serializers.IntegerField()
