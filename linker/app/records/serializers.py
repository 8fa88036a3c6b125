from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from linker.models.records import Record
from linker.text.dois import clean_doi
from linker.types import Candidate


class RecordSerializer(serializers.ModelSerializer):
    creators = serializers.ListField(child=serializers.CharField(), read_only=True)
    years = serializers.ListField(child=serializers.ListField(child=serializers.IntegerField()), read_only=True)
    places = serializers.ListField(child=serializers.CharField(), read_only=True)
    archive_numbers = serializers.ListField(child=serializers.CharField(), read_only=True)
    study = serializers.IntegerField(source="study_id", read_only=True, allow_null=True)

    class Meta:
        model = Record
        fields = read_only_fields = [
            "doi", "title", "creators", "publisher", "publication_year", "years", "places", "version",
            "archive_numbers", "study", "withdrawn", "pasted",
        ]  # fmt: skip


class VersionSerializer(serializers.Serializer):
    doi = serializers.CharField()
    title = serializers.CharField()


class CandidateSerializer(VersionSerializer):
    score = serializers.FloatField()
    reasons = serializers.ListField(child=serializers.CharField())
    versions = VersionSerializer(many=True)


def records_field() -> serializers.DictField:
    return serializers.DictField(child=RecordSerializer(), help_text="The records named here, by DOI in lower case.")


def records_by_key(dois: Iterable[str]) -> dict[str, Record]:
    return Record.objects.in_bulk({doi.lower() for doi in dois}, field_name="key")


def records_data(records: dict[str, Record]) -> dict[str, Any]:
    """In the shape of `records_field`."""
    return dict(zip(records, RecordSerializer(list(records.values()), many=True).data, strict=True))


def with_records(candidates: tuple[Candidate, ...]) -> dict[str, Any]:
    return {"candidates": candidates, "records": records_by_key(candidate.doi for candidate in candidates)}


class DoiField(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        doi = clean_doi(super().to_internal_value(data))
        if doi is None or len(doi) > 300:
            raise serializers.ValidationError(f"{data!r} is not a DOI.")
        return doi
