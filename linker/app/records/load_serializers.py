from datetime import datetime

from rest_framework import serializers

from linker.app.records.sources import next_harvest
from linker.models.harvests import Load, Source
from linker.registry.clients.sources import PRESETS, Protocol


def sentence(error: Exception) -> str:
    first, _, rest = str(error).partition(" ")
    return f"{first.capitalize() if first.isalpha() and first.islower() else first} {rest}."


class SourceSerializer(serializers.ModelSerializer):
    title = serializers.CharField(source="__str__", read_only=True)
    description = serializers.SerializerMethodField()
    filters = serializers.DictField(child=serializers.CharField(), read_only=True)
    unfinished = serializers.SerializerMethodField()
    next_harvest = serializers.SerializerMethodField()

    class Meta:
        model = Source
        fields = read_only_fields = [
            "name", "title", "description", "is_preset", "protocol", "url", "filters", "every", "harvested_at",
            "unfinished", "next_harvest",
        ]  # fmt: skip

    def get_description(self, source: Source) -> str:
        return PRESETS[source.name].description if source.is_preset else ""

    def get_unfinished(self, source: Source) -> bool:
        return bool(source.position)

    def get_next_harvest(self, source: Source) -> datetime | None:
        return next_harvest(source)


class LoadSerializer(serializers.ModelSerializer):
    source_name = serializers.CharField(source="source.name", read_only=True, allow_null=True)

    class Meta:
        model = Load
        fields = read_only_fields = [
            "id", "kind", "name", "source_name", "state", "message", "received", "total", "added", "updated",
            "unchanged", "withdrawn", "other_types", "skipped", "started_at",
        ]  # fmt: skip


class SkippedEntrySerializer(serializers.Serializer):
    line = serializers.IntegerField(allow_null=True)
    identifier = serializers.CharField()
    reason = serializers.CharField()


class LoadDetailSerializer(LoadSerializer):
    problems = SkippedEntrySerializer(many=True, read_only=True)

    class Meta(LoadSerializer.Meta):
        fields = [*LoadSerializer.Meta.fields, "problems"]


class RegistrySerializer(serializers.Serializer):
    records = serializers.IntegerField()
    samples = serializers.IntegerField(help_text="How many of the records are from the starter registry.")
    withdrawn_records = serializers.IntegerField()
    studies = serializers.IntegerField()
    indexing = serializers.BooleanField(help_text="Whether the latest changes are still being indexed.")
    contact = serializers.CharField()
    sources = SourceSerializer(many=True)
    loads = LoadSerializer(many=True)


class NewSourceSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=100, required=False, allow_blank=True)
    protocol = serializers.ChoiceField([protocol.value for protocol in Protocol])
    url = serializers.CharField(max_length=1000, required=False, allow_blank=True, help_text="Empty for DataCite.")
    filters = serializers.DictField(
        child=serializers.CharField(max_length=2000, allow_blank=True),
        required=False,
        help_text="DataCite: consortium-id, provider-id, client-id, prefix, query. OAI-PMH: set, metadataPrefix.",
    )


class ScheduleSerializer(serializers.Serializer):
    every = serializers.ChoiceField(Source.Every.values)


class HarvestSerializer(serializers.Serializer):
    full = serializers.BooleanField(required=False, help_text="Fetch everything again, not only the changes.")


class ContactSerializer(serializers.Serializer):
    email = serializers.EmailField(allow_blank=True, max_length=254)


class RegistryFileSerializer(serializers.Serializer):
    file = serializers.FileField(allow_empty_file=True)
