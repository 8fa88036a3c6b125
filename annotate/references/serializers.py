from typing import Any

from rest_framework import serializers

from annotate.models.references import FIELDS, Reference
from annotate.references.downloads import DOWNLOADS
from annotate.references.editing import Seen
from datarefs.core.serializers import IdField
from linker.bibliography import ReferenceKind
from linker.models.papers import Paper
from linker.text.dois import clean_doi

LONGEST_REFERENCE = 20_000  # an extractor may have run a whole page together, and that must be open to mending


class LineField(serializers.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(max_length=LONGEST_REFERENCE, **options)

    def to_internal_value(self, data: Any) -> str:
        return " ".join(super().to_internal_value(data).split())


class CitedPersonSerializer(serializers.Serializer):
    family = LineField(help_text="Or the whole name of an organisation.")
    given = LineField(allow_blank=True)


class ReferenceFieldsSerializer(serializers.Serializer):
    authors = CitedPersonSerializer(many=True)
    editors = CitedPersonSerializer(many=True)
    year = serializers.RegexField(r"^(?:[0-9]{4})?$", allow_blank=True, error_messages={"invalid": "Give four digits."})
    title = LineField(allow_blank=True)
    source = LineField(allow_blank=True, help_text="The journal, or the book or series that holds it.")  # type: ignore[assignment]
    volume = LineField(allow_blank=True)
    issue = LineField(allow_blank=True)
    pages = LineField(allow_blank=True)
    publisher = LineField(allow_blank=True)
    place_of_publication = LineField(allow_blank=True)
    doi = LineField(allow_blank=True)
    url = LineField(allow_blank=True)
    kind = serializers.ChoiceField([kind.value for kind in ReferenceKind])

    def validate_doi(self, written: str) -> str:
        doi = clean_doi(written) or ""
        if written and not doi:
            raise serializers.ValidationError("A DOI looks like 10.4232/1.10445.")
        return doi


class ReferenceSerializer(serializers.ModelSerializer):
    parsed = ReferenceFieldsSerializer(source="fields")
    typed = serializers.ListField(child=serializers.ChoiceField(FIELDS), help_text="The fields that a person set.")
    in_text = serializers.BooleanField(help_text="`start` and `end` are its place. Else it was typed in, or is `lost`.")
    edited_by: serializers.Field = serializers.SlugRelatedField("username", read_only=True, allow_null=True)

    class Meta:
        model = Reference
        fields = read_only_fields = [
            *("id", "version", "text", "parsed", "typed", "start", "end", "in_text", "lost", "page"),
            *("list_number", "chapter", "in_footnote", "deleted", "edited_by", "edited_at"),
        ]


class BibliographySerializer(serializers.Serializer):
    references = ReferenceSerializer(many=True, help_text="List after list, and then those in footnotes.")
    error = serializers.CharField(help_text="Why the latest extraction failed.")


class ReferenceTextSerializer(serializers.Serializer):
    text = LineField()


class WordingSerializer(ReferenceTextSerializer):
    parsed = ReferenceFieldsSerializer(required=False, help_text="If left out, the fields are read from the text.")
    typed = serializers.ListField(
        child=serializers.ChoiceField(FIELDS),
        max_length=len(FIELDS),
        required=False,
        help_text="The fields that a person set, which no longer follow the text. Without `parsed`, they keep their "
        "values. If left out, those in `parsed` that differ from both the stored and the read value are added.",
    )


class ReferenceVersionSerializer(serializers.Serializer):
    version = IdField(help_text="The one that the sender saw.")


class SeenReferenceSerializer(ReferenceVersionSerializer):
    id = IdField()

    def validate(self, seen: dict[str, int]) -> Seen:
        return Seen(**seen)


class QuotedWordsSerializer(serializers.Serializer):
    start = serializers.IntegerField(min_value=0, max_value=2**31)
    quote = serializers.CharField(max_length=LONGEST_REFERENCE, trim_whitespace=False)


class NewReferenceSerializer(WordingSerializer):
    at = QuotedWordsSerializer(required=False, help_text="Its words in the paper's text.")
    after = SeenReferenceSerializer(required=False, help_text="Without `at`: the entry that it follows.")


class MendedReferenceSerializer(ReferenceVersionSerializer, WordingSerializer):
    pass


class SplitReferenceSerializer(ReferenceVersionSerializer):
    parts = serializers.ListField(child=LineField(), min_length=2, max_length=200)


class MergedReferencesSerializer(ReferenceVersionSerializer):
    following = SeenReferenceSerializer()


class ReferenceFormatSerializer(serializers.Serializer):
    format = serializers.ChoiceField(list(DOWNLOADS))


class ReferenceQuerySerializer(serializers.Serializer):
    q = serializers.CharField(max_length=1000, allow_blank=True, help_text="Words of authors, title and year.")


class ReferencePageSerializer(ReferenceQuerySerializer):
    page = serializers.IntegerField(min_value=1, max_value=10**6, default=1)


class CitingPaperSerializer(serializers.ModelSerializer):
    class Meta:
        model = Paper
        fields = read_only_fields = ["id", "title", "file_name", "year"]


class CitingPlaceSerializer(serializers.ModelSerializer):
    paper = CitingPaperSerializer()

    class Meta:
        model = Reference
        fields = read_only_fields = ["id", "paper"]


class CitedWorkSerializer(serializers.Serializer):
    reference = ReferenceSerializer(help_text="As one of the papers gives it.")
    citations = CitingPlaceSerializer(many=True, help_text="One entry of each paper that cites it.")


class CitedWorksSerializer(serializers.Serializer):
    count = serializers.IntegerField()
    complete = serializers.BooleanField(help_text="False if more than 2,000 entries match; only so many are used.")
    results = CitedWorkSerializer(many=True, help_text="25 a page, the most cited first.")
