"""The shapes of a study, for the public routes and for choosing one."""

from typing import Any

from rest_framework import serializers

from linker.app.records.serializers import RecordSerializer, VersionSerializer
from linker.models.records import Study

LONGEST_NAME = 200


class NameField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_NAME, **options)

    def to_internal_value(self, data: Any) -> str:
        name = " ".join(super().to_internal_value(data).split())
        if len(name) < 2 or not any(map(str.isalpha, name)):
            raise serializers.ValidationError("A name needs two characters, and one of them must be a letter.")
        return name


class NewStudySerializer(serializers.Serializer):
    name = NameField()


class StudyNameSerializer(serializers.ModelSerializer):
    class Meta:
        model = Study
        fields = read_only_fields = ["id", "name"]


class StudyChoiceSerializer(serializers.ModelSerializer):
    names = serializers.ListField(child=serializers.CharField(), read_only=True, help_text="All, the main one first.")
    papers = serializers.IntegerField(read_only=True, help_text="Those that use it.")

    class Meta:
        model = Study
        fields = read_only_fields = ["id", "key", "name", "names", "record_count", "ours", "papers"]


class StudySerializer(serializers.ModelSerializer):
    names = serializers.ListField(child=serializers.CharField(), read_only=True, help_text="All, the main one first.")
    other_names = serializers.ListField(child=serializers.CharField(), read_only=True, help_text="Given by an admin.")
    papers = serializers.IntegerField(read_only=True, help_text="Those that use it.")
    mentioned = serializers.IntegerField(read_only=True, help_text="Papers that only mention it.")
    cited = serializers.IntegerField(read_only=True, help_text="Papers that have it only in a cited title.")
    unconfirmed = serializers.IntegerField(read_only=True, help_text="Papers in which nobody has confirmed its role.")

    class Meta:
        model = Study
        fields = read_only_fields = [
            "id", "key", "name", "name_de", "name_en", "other_names", "names", "url", "publisher", "ours",
            "record_count", "papers", "mentioned", "cited", "unconfirmed",
        ]  # fmt: skip


class EditionSerializer(serializers.Serializer):
    record = RecordSerializer(help_text="The newest version.")
    years = serializers.ListField(child=serializers.IntegerField(), help_text="From its title, or else its coverage.")
    waves = serializers.ListField(child=serializers.CharField())
    versions = VersionSerializer(many=True, help_text="The older ones.")


class EditionsSerializer(serializers.Serializer):
    study = StudyNameSerializer()
    complete = serializers.BooleanField(help_text="False for a study of more than 3,000 records.")
    editions = EditionSerializer(many=True)
