"""The shapes of the routes for gold standards."""

from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers

from annotate.gold.files import EXPORT_FORMATS
from annotate.gold.labels.json_lines import LONGEST_INSTRUCTIONS, LONGEST_STUDY_KEY
from annotate.gold.settling import Status
from annotate.gold.studies import Studies
from annotate.models.gold import LONGEST_STUDY_NAME, Answered, GoldStandard, GoldVersion
from datarefs.core.models.people import User
from datarefs.core.serializers import IdField
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import DoiField, VersionSerializer, records_by_key, records_data, records_field
from linker.types import Role

MOST_DOIS = 5000
MOST_MARKS = 10_000
ROLES = ["", *(role.value for role in Role)]


class AnswerSerializer(serializers.Serializer):
    dois = serializers.ListField(child=DoiField(), default=list, max_length=MOST_DOIS)
    studies = serializers.ListField(
        child=DoiField(), default=list, max_length=100, help_text="Whole studies, each by the DOI of one record."
    )
    unregistered = serializers.BooleanField(default=False)
    study_name = serializers.CharField(
        default="", allow_blank=True, max_length=LONGEST_STUDY_NAME, help_text="Of a study that has no record."
    )
    study_key = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_STUDY_KEY)
    role = serializers.ChoiceField(ROLES, default="")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["unregistered"] and (attrs["dois"] or attrs["studies"]):
            raise serializers.ValidationError("A dataset that is not in the registry has no DOI.")
        if (attrs["study_name"] or attrs["study_key"]) and not (attrs["study_name"] and attrs["unregistered"]):
            raise serializers.ValidationError("Only a dataset that is not in the registry is given a study by name.")
        return attrs


class GivenAnswerSerializer(serializers.Serializer):
    dois = serializers.ListField(child=serializers.CharField())
    studies = serializers.ListField(child=serializers.CharField())
    unregistered = serializers.BooleanField()
    study_name = serializers.CharField()
    study_key = serializers.CharField()
    role = serializers.ChoiceField(ROLES)


class MarkSerializer(GivenAnswerSerializer):
    id = serializers.IntegerField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    quote = serializers.CharField()
    prefix = serializers.CharField()
    suffix = serializers.CharField()
    lost = serializers.BooleanField(help_text="Its quote is gone from the text.")


class WholeStudySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    record_count = serializers.IntegerField()


class DescribedSerializer(serializers.Serializer):
    records = records_field()
    studies = serializers.DictField(child=WholeStudySerializer(), help_text="By the DOI that stands for each.")


def describe(standard: int, answers: Sequence[Answered], more_dois: Iterable[str] = ()) -> dict[str, Any]:
    """In the shape of DescribedSerializer."""
    studies = Studies(standard, answers)
    whole = {doi.lower(): studies.whole(doi) for answer in answers for doi in answer.studies}
    records = records_by_key([*(doi for answer in answers for doi in answer.dois), *whole, *more_dois])
    return {
        "records": records_data(records),
        "studies": {
            key: {"id": study.pk, "name": study.name, "record_count": len(dois)}
            for key, (study, dois) in whole.items()
            if study
        },
    }


class GoldStandardEditSerializer(serializers.ModelSerializer):
    description = serializers.CharField(
        required=False,
        allow_blank=True,
        max_length=LONGEST_INSTRUCTIONS,
        help_text="Assessors see it as their instructions.",
    )

    class Meta:
        model = GoldStandard
        fields = ["name", "description", "assisted"]

    def validate_assisted(self, assisted: bool) -> bool:
        if isinstance(self.instance, GoldStandard) and self.instance.assisted and not assisted:
            raise serializers.ValidationError("An assisted gold standard cannot become blind again.")
        return assisted


class FrozenVersionSerializer(serializers.ModelSerializer):
    papers = serializers.IntegerField(source="papers.count")

    class Meta:
        model = GoldVersion
        fields = read_only_fields = ["number", "note", "frozen_at", "papers"]


class GoldStandardSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    name = serializers.CharField()
    description = serializers.CharField()
    assisted = serializers.BooleanField()
    is_sample = serializers.BooleanField()
    paper_count = serializers.IntegerField()
    settled = serializers.IntegerField(help_text="The papers that count.")
    open_disagreements = serializers.IntegerField()
    labelled_by = serializers.ListField(child=serializers.CharField())
    versions = FrozenVersionSerializer(many=True)


class AssignmentSerializer(serializers.Serializer):
    id = serializers.IntegerField(help_text="Of the marking.")
    by = serializers.CharField()
    assessor = serializers.IntegerField(allow_null=True, help_text="Null for imported labels.")
    complete = serializers.BooleanField()
    assisted = serializers.BooleanField(help_text="They could see the paper's suggestions, now or earlier.")
    marks = serializers.IntegerField(allow_null=True, help_text="Null while you assess this paper blind.")


class GoldPaperSerializer(serializers.Serializer):
    paper = PaperSerializer()
    seed = serializers.IntegerField(allow_null=True)
    status = serializers.ChoiceField([status.value for status in Status])
    open_disagreements = serializers.IntegerField()
    markings = AssignmentSerializer(many=True)


class GoldStandardDetailSerializer(GoldStandardSerializer):
    papers = GoldPaperSerializer(many=True)
    available = serializers.DictField(child=serializers.IntegerField(), help_text="Papers left to draw, by language.")


class AssessorField(serializers.PrimaryKeyRelatedField):
    queryset: QuerySet = User.objects.filter(is_active=True)


class AssessorsSerializer(serializers.Serializer):
    assessors = serializers.ListField(child=AssessorField(pk_field=IdField()), default=list, max_length=100)


class ChosenPapersSerializer(AssessorsSerializer):
    papers = serializers.ListField(child=IdField(), allow_empty=False)


class RandomSampleSerializer(AssessorsSerializer):
    seed = serializers.IntegerField(min_value=0, max_value=2**31 - 1)
    sizes = serializers.DictField(
        child=serializers.IntegerField(min_value=0),
        help_text="How many papers to draw of each language, such as `de`, or of `any`.",
    )

    def validate_sizes(self, sizes: dict[str, int]) -> dict[str, int]:
        if not any(sizes.values()):
            raise serializers.ValidationError("Draw at least one paper.")
        if not all(map(str.isprintable, sizes)):
            raise serializers.ValidationError("A language is a code such as `de`.")
        return sizes


class FreezingSerializer(serializers.Serializer):
    note = serializers.CharField(default="", allow_blank=True, max_length=300)


class QueueEntrySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    standard = serializers.CharField(source="gold_paper.standard.name")
    assisted = serializers.BooleanField()
    paper = PaperSerializer(source="gold_paper.paper")
    completed_at = serializers.DateTimeField(allow_null=True)
    marked = serializers.IntegerField()
    lost = serializers.IntegerField(help_text="Marks whose quote is gone from the text.")


class SuggestionSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    candidates = VersionSerializer(many=True)


class DatasetLabelSerializer(serializers.Serializer):
    names = serializers.ListField(child=serializers.CharField())
    dois = serializers.ListField(child=serializers.CharField())
    optional = serializers.BooleanField()
    years = serializers.CharField()


class MarkingSerializer(DescribedSerializer):
    id = serializers.IntegerField()
    standard = serializers.CharField()
    standard_id = serializers.IntegerField()
    instructions = serializers.CharField()
    assisted = serializers.BooleanField()
    counts_as_assisted = serializers.BooleanField(help_text="Also if its assessor has seen the suggestions elsewhere.")
    by = serializers.CharField()
    own = serializers.BooleanField()
    editable = serializers.BooleanField()
    paper = PaperSerializer()
    revision = serializers.IntegerField()
    text_revision = serializers.IntegerField(allow_null=True)
    completed_at = serializers.DateTimeField(allow_null=True)
    marks = MarkSerializer(many=True)
    datasets = DatasetLabelSerializer(many=True, allow_null=True, help_text="Imported labels by name.")
    suggestions = SuggestionSerializer(many=True, help_text="Empty unless the gold standard is assisted.")


class NewMarkSerializer(AnswerSerializer):
    start = serializers.IntegerField(min_value=0, max_value=2**30)
    end = serializers.IntegerField(min_value=1, max_value=2**30)


class MarksSerializer(serializers.Serializer):
    revision = serializers.IntegerField(help_text="Of the marking, as you last saw it.")
    marks = serializers.ListField(child=NewMarkSerializer(), max_length=MOST_MARKS, help_text="All but the lost ones.")
    dismissed = serializers.ListField(
        child=serializers.IntegerField(), default=list, max_length=MOST_MARKS, help_text="Lost marks to delete."
    )


class SentSerializer(serializers.Serializer):
    """Of what a browser keeps until the server has it."""

    id = serializers.UUIDField(default=None, allow_null=True, help_text="Yours, so that sending twice is safe.")
    user = serializers.IntegerField(default=None, allow_null=True, help_text="Refused if another is signed in by now.")


class QuotedMarkSerializer(AnswerSerializer):
    start = serializers.IntegerField(min_value=0, max_value=2**30)
    quote = serializers.CharField(max_length=10_000, trim_whitespace=False)
    prefix = serializers.CharField(max_length=200, trim_whitespace=False, allow_blank=True)
    suffix = serializers.CharField(max_length=200, trim_whitespace=False, allow_blank=True)


class MarkChangeSerializer(SentSerializer):
    id = serializers.UUIDField(help_text="Yours, so that sending twice is safe.")
    text_revision = serializers.IntegerField(min_value=1, max_value=2**30, help_text="That the offsets refer to.")
    removed = serializers.ListField(child=QuotedMarkSerializer(), default=list, max_length=MOST_MARKS)
    added = serializers.ListField(child=QuotedMarkSerializer(), default=list, max_length=MOST_MARKS)
    dismissed = serializers.ListField(
        child=serializers.IntegerField(), default=list, max_length=MOST_MARKS, help_text="Lost marks to delete."
    )
    insist = serializers.BooleanField(default=False, help_text="Overwrite what another window has saved there.")


class StudyQuerySerializer(serializers.Serializer):
    q = serializers.CharField(default="", allow_blank=True, max_length=LONGEST_STUDY_NAME)


class NamedStudySerializer(serializers.Serializer):
    key = serializers.CharField(help_text="Empty for a name that you have typed yourself.")
    name = serializers.CharField()
    other_names = serializers.ListField(child=serializers.CharField())


class PairAgreementSerializer(serializers.Serializer):
    first = serializers.CharField()
    second = serializers.CharField()
    papers = serializers.IntegerField()
    span_f1 = serializers.FloatField(allow_null=True)
    exact_span_f1 = serializers.FloatField(allow_null=True)
    links = serializers.IntegerField(help_text="The mentions that both have marked.")
    same_links = serializers.IntegerField()
    kappa = serializers.FloatField(allow_null=True)


class AgreementSerializer(serializers.Serializer):
    pairs = PairAgreementSerializer(many=True)
    alpha = serializers.FloatField(allow_null=True)
    alpha_masi = serializers.FloatField(allow_null=True, help_text="With partial credit for overlapping sets of DOIs.")


class SideSerializer(serializers.Serializer):
    marking = serializers.IntegerField()
    by = serializers.CharField()
    marks = MarkSerializer(many=True)


class RulingSerializer(GivenAnswerSerializer):
    side = serializers.IntegerField(source="side_id", allow_null=True)
    by = serializers.CharField(source="user.username")


class DisagreementSerializer(serializers.Serializer):
    key = serializers.CharField()
    paper = serializers.IntegerField()
    title = serializers.CharField()
    language = serializers.CharField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    prefix = serializers.CharField()
    quote = serializers.CharField()
    suffix = serializers.CharField()
    sides = SideSerializer(many=True)
    ruling = RulingSerializer(allow_null=True)


class DisagreementsSerializer(DescribedSerializer):
    disagreements = DisagreementSerializer(many=True)


class NewRulingSerializer(AnswerSerializer):
    """With neither a side nor an answer, the span is no dataset."""

    side = serializers.IntegerField(default=None, allow_null=True, help_text="The marking that is right.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if attrs["side"] is not None and (attrs["dois"] or attrs["studies"] or attrs["unregistered"]):
            raise serializers.ValidationError("Give a side or an answer of your own, not both.")
        return super().validate(attrs)


class SettlementSerializer(SentSerializer):
    keys = serializers.ListField(child=serializers.CharField(max_length=64), allow_empty=False, max_length=900)
    ruling = NewRulingSerializer(allow_null=True, help_text="Null takes the rulings back.")
    replaces = serializers.ListField(
        child=NewRulingSerializer(),
        default=None,
        allow_null=True,
        max_length=10,
        help_text="The rulings that you saw there. The status is 409 if a colleague has made another; null overwrites.",
    )


LARGEST_FILE = 100 * 2**20


class GoldExportSerializer(serializers.Serializer):
    format = serializers.ChoiceField(list(EXPORT_FORMATS), default="jsonl")
    version = serializers.IntegerField(required=False, help_text="Without it, the papers that count now.")


class GoldImportSerializer(serializers.Serializer):
    file = serializers.FileField(help_text="JSON Lines or Web Annotations. The papers must be in the library.")
    name = serializers.CharField(default="", allow_blank=True, max_length=200, help_text="By default, the file's.")
    labelled_by = serializers.CharField(
        default="", allow_blank=True, max_length=300, help_text="Who or what made the labels, unless the file says."
    )


class GoldImportedSerializer(serializers.Serializer):
    id = serializers.IntegerField(source="standard.pk")
    papers = serializers.IntegerField()
    problems = serializers.ListField(child=serializers.CharField(), help_text="Papers that do not count, and why.")
