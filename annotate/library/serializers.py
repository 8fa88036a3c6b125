"""The shapes of the library's routes."""

from datetime import date
from typing import Any

from rest_framework import serializers

from annotate.curation.serializers import ReviewSerializer
from annotate.library.adding import Outcome
from annotate.library.browsing import (
    FOUND,
    MENTION_FILTERS,
    METADATA_FILTERS,
    ORDERINGS,
    STATUSES,
    USE_FILTERS,
    Filters,
)
from annotate.library.selections import assign
from datarefs.core.models.people import Role, User
from datarefs.core.serializers import IdField, validated
from linker.app.papers.processing import reading_progress
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import DoiField
from linker.models.papers import METADATA_FIELDS, Paper

EARLIEST_YEAR = 1450


class AssigneeField(serializers.PrimaryKeyRelatedField):
    queryset = User.objects.filter(is_active=True).exclude(role=Role.ASSESSOR)
    default_error_messages = {"does_not_exist": "Only a curator or an admin can be given papers."}


class FiltersSerializer(serializers.Serializer):
    q = serializers.CharField(required=False, max_length=1000, help_text="Words of a title, author, dataset or DOI.")
    status = serializers.ChoiceField(list(STATUSES), required=False)
    mentions = serializers.ChoiceField(list(MENTION_FILTERS), required=False)
    metadata = serializers.ChoiceField(
        list(METADATA_FILTERS),
        required=False,
        help_text="`incomplete`: any field is `missing`. `unpublishable`: the title, the authors or the year.",
    )
    assignee = serializers.RegexField(
        r"^(me|nobody|[0-9]{1,15})$", required=False, help_text="A user's id, `me` or `nobody`."
    )
    study = IdField(required=False, help_text="Papers that have a use of this study, or in which the linker found it.")
    uses = serializers.ChoiceField(
        [*USE_FILTERS, FOUND],
        required=False,
        help_text="Papers with a use (of `study`, if given) that has this role, whose role is unconfirmed, or that "
        "needs attention. `found` goes by the linker's mentions alone.",
    )
    ordering = serializers.ChoiceField([sign + name for name in ORDERINGS for sign in ("", "-")], required=False)

    @classmethod
    def read(cls, query: Any) -> Filters:
        return Filters(**validated(cls, query))


class AfterSerializer(serializers.Serializer):
    after = IdField(default=0, help_text="The paper that one is leaving.")


class NextPaperSerializer(serializers.Serializer):
    id = serializers.IntegerField(allow_null=True)
    remaining = serializers.IntegerField()


class PaperCountsSerializer(serializers.Serializer):
    all = serializers.IntegerField()
    open = serializers.IntegerField()
    finished = serializers.IntegerField()
    processing = serializers.IntegerField()
    failed = serializers.IntegerField()


class LibraryPaperSerializer(PaperSerializer):
    review = ReviewSerializer(read_only=True)
    published = serializers.SerializerMethodField()
    progress = serializers.SerializerMethodField(help_text="How far OCR has come, while the paper is being read.")

    class Meta(PaperSerializer.Meta):
        fields = read_only_fields = [*PaperSerializer.Meta.fields, "review", "published", "progress"]

    def get_progress(self, paper: Paper) -> str:
        return reading_progress(paper)

    def get_published(self, paper: Paper) -> bool:
        return hasattr(paper, "publication") and paper.publication.is_public


class PaperEditSerializer(serializers.ModelSerializer):
    title = serializers.CharField(allow_blank=True, max_length=2000)
    authors = serializers.ListField(child=serializers.CharField(max_length=300), max_length=1000)
    doi = DoiField(allow_blank=True)
    assignee = AssigneeField(pk_field=IdField(), allow_null=True)

    class Meta:
        model = Paper
        fields = [*METADATA_FIELDS, "assignee"]

    def validate_year(self, year: int | None) -> int | None:
        latest = date.today().year + 5
        if year is not None and not EARLIEST_YEAR <= year <= latest:
            raise serializers.ValidationError(f"Give a year from {EARLIEST_YEAR} to {latest}.")
        return year

    def update(self, paper: Paper, changes: dict[str, Any]) -> Paper:
        if "assignee" in changes:
            assign([paper.pk], changes.pop("assignee"))
        if changes:
            paper.save(update_fields=paper.edit(changes))  # the worker may be changing the rest
        return paper


class PaperUploadSerializer(serializers.Serializer):
    file = serializers.ListField(
        child=serializers.FileField(allow_empty_file=True), allow_empty=False, help_text="Papers, or ZIPs of papers."
    )
    bulk = serializers.BooleanField(
        default=False, help_text="One of many, as from a folder: it waits behind others, and is skipped if no paper."
    )


class AdditionSerializer(serializers.Serializer):
    file = serializers.CharField()
    outcome = serializers.ChoiceField([outcome.value for outcome in Outcome])
    paper = PaperSerializer(allow_null=True)
    cause = serializers.CharField(help_text="Why it was skipped or refused, or that a duplicate was put back.")


class AdditionsSerializer(serializers.Serializer):
    results = AdditionSerializer(many=True)


class PaperIdsSerializer(serializers.Serializer):
    papers = serializers.ListField(child=IdField())


class PaperSelectionSerializer(PaperIdsSerializer):
    action = serializers.ChoiceField(["assign", "retry", "delete"])
    assignee = AssigneeField(pk_field=IdField(), allow_null=True, required=False)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["action"] == "assign" and "assignee" not in attrs:
            raise serializers.ValidationError({"assignee": "Name a user, or null for nobody."})
        return attrs


class SelectionDoneSerializer(serializers.Serializer):
    count = serializers.IntegerField()
    problems = serializers.ListField(child=serializers.CharField())
