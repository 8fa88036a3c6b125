"""The shapes of the routes about datasets."""

from rest_framework import serializers

from annotate.studies.listing import ORDERINGS
from annotate.studies.study_serializers import StudyNameSerializer, StudySerializer
from annotate.uses.state import ROLES
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import RecordSerializer


class SearchSerializer(serializers.Serializer):
    q = serializers.CharField(default="", max_length=1000, help_text="Words of a title, a DOI or an archive number.")


class StudySearchSerializer(SearchSerializer):
    ordering = serializers.ChoiceField([sign + name for name in ORDERINGS for sign in ("", "-")], default="-papers")
    ours = serializers.BooleanField(default=None, allow_null=True)
    has_records = serializers.BooleanField(default=None, allow_null=True)
    to_refine = serializers.BooleanField(default=None, allow_null=True, help_text="Some of its uses ask for attention.")


class UseFilterSerializer(serializers.Serializer):
    doi = serializers.CharField(default="", max_length=300, help_text="Only the uses with this record.")
    role = serializers.ChoiceField(
        ROLES, required=False, help_text="Without it, all are listed, and those that use it are counted by year."
    )
    only = serializers.ChoiceField(
        ["unconfirmed", "to_refine"], required=False, help_text="Those to refine are listed whatever their role."
    )


class StudyRowSerializer(StudySerializer):
    found_in = serializers.IntegerField(read_only=True, help_text="Papers in which the linker found it.")
    to_refine = serializers.IntegerField(read_only=True, help_text="Uses without a record that ask for attention.")

    class Meta(StudySerializer.Meta):
        fields = read_only_fields = [*StudySerializer.Meta.fields, "found_in", "to_refine"]


class YearCountSerializer(serializers.Serializer):
    year = serializers.IntegerField(allow_null=True)
    papers = serializers.IntegerField()


class StudyPageSerializer(StudyRowSerializer):
    by_year = YearCountSerializer(many=True, read_only=True, help_text="The papers, by their year of publication.")
    merged = StudyNameSerializer(many=True, read_only=True, help_text="The studies that were merged into it.")

    class Meta(StudyRowSerializer.Meta):
        fields = read_only_fields = [*StudyRowSerializer.Meta.fields, "by_year", "merged"]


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
    paper = PaperSerializer(source="use.paper")
    role = serializers.ChoiceField(ROLES, source="use.role")
    role_confirmed = serializers.BooleanField(source="use.role_confirmed")
    years = serializers.ListField(child=serializers.IntegerField(), source="use.years")
    waves = serializers.ListField(child=serializers.CharField(), source="use.waves")
    needs_attention = serializers.BooleanField(source="use.needs_attention")
    records = RecordSerializer(many=True)
    mentions = serializers.IntegerField()
    sentences = QuotedSentenceSerializer(many=True, help_text="The first twelve.")


class UnregisteredDatasetSerializer(serializers.Serializer):
    study = serializers.IntegerField(allow_null=True, help_text="Its id, once it has a page.")
    name = serializers.CharField()
    other_names = serializers.ListField(child=serializers.CharField())
    papers = serializers.IntegerField()
    confirmed = serializers.IntegerField(help_text="Papers in which a curator has confirmed it.")
    mentions = serializers.IntegerField()
    examples = PaperSerializer(many=True, help_text="The papers that name it most.")
