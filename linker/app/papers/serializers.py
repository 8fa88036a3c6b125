"""The shapes of a paper, its text and what was found in it."""

from typing import Any

from rest_framework import serializers
from rest_framework.exceptions import ValidationError

from linker.app.records.serializers import CandidateSerializer
from linker.documents.model import BlockKind
from linker.models.papers import Paper
from linker.types import Role

LONGEST_TEXT = 3_000_000


class PaperSerializer(serializers.ModelSerializer):
    authors = serializers.ListField(child=serializers.CharField(), read_only=True)
    kind = serializers.CharField(read_only=True, help_text=f"Empty, or one of {', '.join(Paper.Kind.values)}.")
    missing = serializers.ListField(
        child=serializers.CharField(), read_only=True, help_text="The empty ones of the fields that a citation needs."
    )

    class Meta:
        model = Paper
        fields = read_only_fields = [
            "id", "file_name", "format", "pages", "title", "authors", "year", "language", "doi", "url",
            "kind", "container", "volume", "issue", "page_range", "publisher", "missing",
            "state", "error", "is_sample", "added_at",
        ]  # fmt: skip


class CellSerializer(serializers.Serializer):
    table = serializers.IntegerField()
    row = serializers.IntegerField()
    column = serializers.IntegerField()


class BlockSerializer(serializers.Serializer):
    kind = serializers.ChoiceField([kind.value for kind in BlockKind])
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    page = serializers.IntegerField(allow_null=True)
    level = serializers.IntegerField()
    cell = CellSerializer(allow_null=True)


class ReadingNotesSerializer(serializers.Serializer):
    ocr_pages = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="The pages of a PDF that were read by OCR."
    )
    unread_pages = serializers.ListField(
        child=serializers.IntegerField(), required=False, help_text="Those without text that OCR could not read."
    )
    missing_files = serializers.ListField(
        child=serializers.CharField(), required=False, help_text="The files from which a LaTeX source takes parts."
    )


class PaperTextSerializer(ReadingNotesSerializer):
    revision = serializers.IntegerField()
    text = serializers.CharField()
    blocks = BlockSerializer(many=True)


class TextField(serializers.CharField):
    """Text from a PDF often holds NUL characters, which the reader drops."""

    def __init__(self, **options: Any) -> None:
        super().__init__(trim_whitespace=False, **options)
        self.validators = [one for one in self.validators if getattr(one, "code", "") != "null_characters_not_allowed"]


class LinkSerializer(serializers.Serializer):
    file = serializers.FileField(required=False, help_text="A paper in any format that the library takes.")
    text = TextField(required=False, max_length=LONGEST_TEXT, help_text="Instead of a file.")

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if len(given) != 1:
            raise ValidationError({"detail": "Send either `file` or `text`."})
        return given


class FoundMentionSerializer(serializers.Serializer):
    text = serializers.CharField(help_text="The name as written.")
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    confidence = serializers.FloatField(help_text="The chance that it refers to a dataset.")
    unregistered = serializers.BooleanField(help_text="No candidate is likely to be it.")
    role = serializers.ChoiceField([role.value for role in Role])
    candidates = CandidateSerializer(many=True)


class FoundDatasetSerializer(serializers.Serializer):
    doi = serializers.CharField()
    title = serializers.CharField()
    confidence = serializers.FloatField()
    role = serializers.ChoiceField([Role.USED.value, Role.MENTIONED.value])


class FoundSentenceSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    mention = serializers.IntegerField(help_text="The place in `mentions` of the mention that it holds.")


class FoundStudySerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField()
    confidence = serializers.FloatField(help_text="The chance that the paper refers to this study.")
    role = serializers.ChoiceField([role.value for role in Role])
    use = serializers.FloatField(help_text="The chance that it is this study, and the paper uses it.")
    years = serializers.ListField(child=serializers.IntegerField())
    waves = serializers.ListField(child=serializers.CharField())
    dois = serializers.ListField(child=serializers.CharField(), help_text="The records that the paper settles.")
    candidates = CandidateSerializer(many=True, help_text="Those in `dois`, then the likeliest others up to five.")
    mentions = serializers.ListField(child=serializers.IntegerField(), help_text="Places in `mentions`.")
    evidence = FoundSentenceSerializer(many=True, help_text="Up to three sentences that best show its use.")


class FoundMetadataSerializer(serializers.Serializer):
    title = serializers.CharField(help_text="With the subtitle.")
    authors = serializers.ListField(child=serializers.CharField())
    year = serializers.IntegerField(allow_null=True)
    language = serializers.CharField()
    doi = serializers.CharField()
    url = serializers.CharField()
    kind = serializers.CharField()
    container = serializers.CharField(help_text="The journal, book or series.")
    volume = serializers.CharField()
    issue = serializers.CharField()
    page_range = serializers.CharField()
    publisher = serializers.CharField()


class FindingsSerializer(ReadingNotesSerializer):
    text = serializers.CharField(help_text="As it was read, with lines joined into paragraphs. Offsets refer to this.")
    mentions = FoundMentionSerializer(many=True)
    datasets = FoundDatasetSerializer(many=True, help_text="The records that the paper uses or mentions.")
    studies = FoundStudySerializer(many=True, help_text="One for each study, the likeliest use first.")
    metadata = FoundMetadataSerializer(help_text="What the paper says about itself. A field in doubt is empty.")


class PaperIdentifierSerializer(serializers.Serializer):
    identifier = serializers.CharField(max_length=500, help_text="An SSOAR id or handle, or a DOI.")
