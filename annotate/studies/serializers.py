"""The shapes of the routes about datasets."""

from rest_framework import serializers

from annotate.studies.listing import ORDERINGS
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import RecordSerializer


class SearchSerializer(serializers.Serializer):
    q = serializers.CharField(default="", max_length=1000, help_text="Words of a title, a DOI or an archive number.")


class StudySearchSerializer(SearchSerializer):
    ordering = serializers.ChoiceField([sign + name for name in ORDERINGS for sign in ("", "-")], default="-papers")


class OneRecordSerializer(serializers.Serializer):
    doi = serializers.CharField(default="", max_length=300, help_text="Only the links to this record of the study.")


class StudyRowSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    record_count = serializers.IntegerField()
    papers = serializers.IntegerField(help_text="Those that curators have linked to it.")
    found_in = serializers.IntegerField(help_text="Papers in which the linker found it, whatever was decided.")


class YearCountSerializer(serializers.Serializer):
    year = serializers.IntegerField(allow_null=True)
    papers = serializers.IntegerField()


class StudyPageSerializer(StudyRowSerializer):
    by_year = YearCountSerializer(many=True, help_text="Linked papers, by their year of publication.")


class StudyRecordSerializer(RecordSerializer):
    papers = serializers.IntegerField(read_only=True)

    class Meta(RecordSerializer.Meta):
        fields = read_only_fields = [*RecordSerializer.Meta.fields, "papers"]


class QuotedSentenceSerializer(serializers.Serializer):
    start = serializers.IntegerField(help_text="Of the quote.")
    end = serializers.IntegerField()
    prefix = serializers.CharField()
    quote = serializers.CharField()
    suffix = serializers.CharField()
    lost = serializers.BooleanField(help_text="A correction has removed it from the text.")


class LinkedPaperSerializer(serializers.Serializer):
    paper = PaperSerializer()
    records = RecordSerializer(many=True)
    mentions = serializers.IntegerField()
    sentences = QuotedSentenceSerializer(many=True, help_text="The first twelve.")


class UnregisteredDatasetSerializer(serializers.Serializer):
    name = serializers.CharField()
    other_names = serializers.ListField(child=serializers.CharField())
    papers = serializers.IntegerField()
    confirmed = serializers.IntegerField(help_text="Papers in which a curator has called it unregistered.")
    mentions = serializers.IntegerField()
    examples = PaperSerializer(many=True, help_text="The papers that name it most.")
