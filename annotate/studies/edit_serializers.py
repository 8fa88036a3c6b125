"""The shapes of an admin's changes to studies."""

from typing import Any

from django.core.validators import URLValidator
from rest_framework import serializers

from annotate.studies.study_serializers import NameField, StudyNameSerializer, StudySerializer
from datarefs.core.serializers import IdField
from linker.app.studies.editions import MOST_RECORDS
from linker.models.studies import StudyChange

_MOST_NAMES = 50


class StudyEditSerializer(serializers.Serializer):
    name = NameField(required=False)
    name_de = NameField(required=False, allow_blank=True)
    name_en = NameField(required=False, allow_blank=True)
    other_names = serializers.ListField(child=NameField(), required=False, max_length=_MOST_NAMES)
    url = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=500,
        validators=[URLValidator(["http", "https"], message="Give an address that begins with https:// or http://.")],
    )
    publisher = serializers.CharField(required=False, allow_blank=True, max_length=300)
    ours = serializers.BooleanField(required=False)
    seen = serializers.DictField(required=False, help_text="The values that the sender started from.")


class MergeSerializer(serializers.Serializer):
    into = IdField(help_text="The study that stays.")


class MergePreviewSerializer(serializers.Serializer):
    study = StudySerializer()
    into = StudySerializer()
    record_count = serializers.IntegerField()
    papers = serializers.IntegerField(help_text="Those that use either.")


class MoveSerializer(serializers.Serializer):
    dois = serializers.ListField(child=serializers.CharField(max_length=300), min_length=1, max_length=MOST_RECORDS)
    to = IdField(required=False)
    name = NameField(required=False, help_text="Of a new study, in place of `to`.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("to" in attrs) == ("name" in attrs):
            raise serializers.ValidationError({"detail": "Give either `to` or `name`."})
        return attrs


class StudyLogEntrySerializer(serializers.ModelSerializer):
    study = StudyNameSerializer()
    other = StudyNameSerializer(allow_null=True, help_text="Where the study or its records went.")
    user = serializers.CharField(source="user.username", default=None, allow_null=True, help_text="Null for a rebuild.")
    details = serializers.DictField(help_text="The old and new value of each field, or the moved `dois`.")

    class Meta:
        model = StudyChange
        fields = read_only_fields = ["id", "kind", "study", "other", "user", "created_at", "details"]
