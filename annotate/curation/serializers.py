"""The shapes of a paper's workspace and actions."""

from typing import Any

from rest_framework import serializers

from annotate.anchoring import Quote
from annotate.curation import judging
from annotate.curation.standing import MOST_STEPS, Chains
from annotate.curation.state import State, Verdict
from annotate.models.judgments import Action, Decision
from annotate.models.reviews import Review
from annotate.uses.deciding import StudyChange
from annotate.uses.serializers import (
    MOST_STUDY_CHANGES,
    CardSerializer,
    StudyChangeSerializer,
    StudyClashSerializer,
    StudyDecisionSerializer,
    StudyIdField,
    StudyJudgmentSerializer,
    UseSerializer,
)
from datarefs.core.serializers import UserSerializer
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import (
    CandidateSerializer,
    DoiField,
    records_field,
)
from linker.types import Role

JUDGMENTS_IN_HISTORY = 20
LONGEST_SPAN = 1000
MOST_CHANGES = 10_000


class StateSerializer(serializers.Serializer):
    verdict = serializers.ChoiceField(Verdict.values)
    accepted = serializers.ListField(child=DoiField(), default=list, max_length=500)
    rejected = serializers.ListField(child=DoiField(), default=list, max_length=500)
    note = serializers.CharField(default="", allow_blank=True, trim_whitespace=False, max_length=10_000)
    added = serializers.BooleanField(default=False, help_text="A person marked the span.")
    study = StudyIdField(default=None, allow_null=True, help_text="The study to which a person has moved it.")

    def validate(self, attrs: dict[str, Any]) -> State:
        if (attrs["verdict"] == Verdict.ACCEPTED) != bool(attrs["accepted"]):
            raise serializers.ValidationError("The verdict is `accepted` exactly when a DOI is accepted.")
        return State(**{**attrs, "accepted": tuple(attrs["accepted"]), "rejected": tuple(attrs["rejected"])})


class DecisionSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    quote = serializers.CharField()
    prefix = serializers.CharField()
    suffix = serializers.CharField()
    lost = serializers.BooleanField(help_text="Its quote is gone from the text, so it needs attention.")
    feature = serializers.CharField()
    study = serializers.CharField()
    edition = serializers.CharField()
    state = StateSerializer()
    by = serializers.CharField(help_text="Who gave the answer, or else the note.")
    at = serializers.DateTimeField()
    also_by = serializers.ListField(child=serializers.IntegerField(), help_text="Ids of users who had said so before.")

    def to_representation(self, decision: Decision) -> dict[str, Any]:
        # Written out: field by field takes ten times as long, and a thesis has a thousand.
        plain = ("id", "start", "end", "quote", "prefix", "suffix", "lost", "feature", "study", "edition", "also_by")
        return {
            **{name: getattr(decision, name) for name in plain},
            "state": vars(decision.state),
            "by": decision.action.user.username,
            "at": decision.action.created_at,
        }


class ReviewSerializer(serializers.ModelSerializer):
    assignee = UserSerializer(read_only=True, allow_null=True)
    finished_by = UserSerializer(read_only=True, allow_null=True)

    class Meta:
        model = Review
        fields = read_only_fields = [
            "assignee", "finished_at", "finished_by", "mentions", "open_mentions", "lost_decisions", "datasets",
            "studies", "studies_used",
        ]  # fmt: skip


class NamedSerializer(serializers.Serializer):
    feature = serializers.CharField()
    study = serializers.CharField()
    edition = serializers.CharField(help_text="Years, waves and places. Like mentions share study and edition.")
    unregistered = serializers.BooleanField()


class MentionSerializer(NamedSerializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()
    text = serializers.CharField()
    confidence = serializers.FloatField()
    role = serializers.ChoiceField([role.value for role in Role])
    ranking = serializers.IntegerField(help_text="Its five candidates: an index into `rankings`.")


class StepSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="To send as `undoes`.")
    summary = serializers.CharField()


class StepsSerializer(serializers.Serializer):
    undo = StepSerializer(many=True, help_text=f"Your last {MOST_STEPS} actions that stand, the latest first.")
    redo = StepSerializer(many=True, help_text="Your undos since your last new action, the latest first.")


class OverrulingSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="uuid")
    kind = serializers.ChoiceField(Action.Kind.values)
    by = serializers.CharField(source="user.username")
    at = serializers.DateTimeField(source="created_at")
    summary = serializers.CharField()


class WorkspaceSerializer(serializers.Serializer):
    paper = PaperSerializer()
    review = ReviewSerializer()
    revision = serializers.IntegerField(allow_null=True, help_text="Of the text that the offsets refer to.")
    linking = serializers.BooleanField(help_text="New suggestions are on their way.")
    outdated = serializers.BooleanField(help_text="The registry or dictionary has changed in a way that concerns it.")
    pulse = serializers.CharField()
    mentions = MentionSerializer(many=True)
    rankings = serializers.ListField(child=CandidateSerializer(many=True))
    features = serializers.DictField(child=serializers.IntegerField(), help_text="Each one's six, in `rankings`.")
    decisions = DecisionSerializer(many=True, help_text="Each takes the place of the mentions that it overlaps.")
    cards = CardSerializer(many=True, help_text="One for each study.")
    later_records = serializers.ListField(
        child=serializers.CharField(), help_text="The DOIs on the cards whose data are later than the paper."
    )
    study_decisions = StudyDecisionSerializer(many=True, help_text="Each settles the open mentions of its card.")
    uses = UseSerializer(many=True, help_text="What follows from all decisions.")
    records = records_field()
    steps = StepsSerializer()
    overrulings = OverrulingSerializer(many=True, help_text="Colleagues' actions that removed or replaced your work.")


class PulseSerializer(serializers.Serializer):
    pulse = serializers.CharField(help_text="Changes whenever the workspace does.")


class SpanSerializer(serializers.Serializer):
    start = serializers.IntegerField(min_value=0)
    end = serializers.IntegerField(min_value=1)


class SpanCandidatesSerializer(NamedSerializer):
    candidates = CandidateSerializer(many=True)
    records = records_field()


def _verbatim(**options: Any) -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, **options)


class ChangeSerializer(serializers.Serializer):
    start = serializers.IntegerField(min_value=0, max_value=2**30)
    quote = _verbatim(max_length=LONGEST_SPAN)
    prefix = _verbatim(default="", allow_blank=True, max_length=200, help_text="The 40 characters before the quote.")
    suffix = _verbatim(default="", allow_blank=True, max_length=200)
    state = StateSerializer(help_text="The whole new state of the span.")
    expected = StateSerializer(
        default=None,
        allow_null=True,
        help_text="The state that you saw. An answer or a note that you leave as you saw it stays as it is now. "
        "Without it, any state is overruled.",
    )
    decision = serializers.IntegerField(default=None, allow_null=True, help_text="For one whose quote is lost.")
    feature = serializers.CharField(default="", allow_blank=True, help_text="Of an added span; found if left out.")
    study = serializers.CharField(default="", allow_blank=True)
    edition = serializers.CharField(default="", allow_blank=True, max_length=1000)

    def validate(self, attrs: dict[str, Any]) -> judging.Change:
        place = Quote(*(attrs.pop(name) for name in ("start", "quote", "prefix", "suffix")))
        return judging.Change(place, decision_id=attrs.pop("decision"), **attrs)


class NewActionSerializer(serializers.Serializer):
    id = serializers.UUIDField(help_text="Yours to choose. An action that is sent again is recorded once.")
    changes = serializers.ListSerializer[judging.Change](
        child=ChangeSerializer(), default=list, max_length=MOST_CHANGES, help_text=f"At most {MOST_CHANGES:,}."
    )
    studies = serializers.ListSerializer[StudyChange](
        child=StudyChangeSerializer(),
        default=list,
        max_length=MOST_STUDY_CHANGES,
        help_text="Changes of whole studies.",
    )
    undoes = serializers.UUIDField(default=None, allow_null=True, help_text="Instead of changes: an earlier action.")
    keep_later = serializers.BooleanField(
        default=False, help_text="With `undoes`: what was decided again since is no conflict, and stays."
    )
    revision = serializers.IntegerField(default=None, allow_null=True, help_text="Of the text that you saw.")
    summary = serializers.CharField(default="", allow_blank=True, help_text="For the history.")
    user = serializers.IntegerField(
        default=None, allow_null=True, help_text="Whose action it is. Refused if someone else is signed in by now."
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        spans = [(change.decision_id, change.place.start, change.place.end) for change in attrs["changes"]]
        if len(set(spans)) < len(spans):
            raise serializers.ValidationError("An action changes each span once.")
        if len({change.key for change in attrs["studies"]}) < len(attrs["studies"]):
            raise serializers.ValidationError("An action changes each study once.")
        if bool(attrs["changes"] or attrs["studies"]) == bool(attrs["undoes"]):
            raise serializers.ValidationError("Give `changes` or `studies`, or else `undoes`.")
        return attrs


class OutcomeSerializer(serializers.Serializer):
    decisions = DecisionSerializer(many=True, help_text="The spans that it touched, as they stand now.")
    study_decisions = StudyDecisionSerializer(many=True, help_text="All of the paper's, as they stand now.")
    uses = UseSerializer(many=True)
    review = ReviewSerializer()
    revision = serializers.IntegerField(help_text="Of the text that the offsets refer to.")
    steps = StepsSerializer()


class ClashSerializer(serializers.Serializer):
    decision = DecisionSerializer()
    change = serializers.IntegerField(help_text="The change that it clashes with: an index into `changes`.")
    overlaps = serializers.BooleanField(help_text="It is on another span, which reaches into the change's.")


class ConflictSerializer(serializers.Serializer):
    detail = serializers.CharField()
    clashes = ClashSerializer(many=True, help_text="What stands in the way. Nothing was changed.")
    study_clashes = StudyClashSerializer(many=True)


class JudgmentSerializer(serializers.Serializer):
    decision = serializers.IntegerField(source="decision_id")
    quote = serializers.CharField()
    state = StateSerializer()


class ActionSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="uuid")
    kind = serializers.ChoiceField(Action.Kind.values)
    by = serializers.CharField(source="user.username")
    at = serializers.DateTimeField(source="created_at")
    summary = serializers.CharField()
    undone = serializers.SerializerMethodField()
    redoes = serializers.SerializerMethodField(help_text="It undoes an undo.")
    undoable = serializers.SerializerMethodField()
    mentions = serializers.IntegerField()
    judgments = JudgmentSerializer(many=True, source="first_judgments", help_text=f"The first {JUDGMENTS_IN_HISTORY}.")
    studies = StudyJudgmentSerializer(many=True, source="study_judgments")
    old_text = serializers.CharField()
    new_text = serializers.CharField()

    def get_undone(self, action: Action) -> bool:
        return hasattr(action, "undone_by")

    def get_redoes(self, action: Action) -> bool:
        chains: Chains = self.context["chains"]
        return chains.is_redo(action.pk)

    def get_undoable(self, action: Action) -> bool:
        return action.reversible and not self.get_undone(action)


class CorrectionSerializer(serializers.Serializer):
    id = serializers.UUIDField(source="uuid", required=False, help_text="Yours to choose, as that of any action.")
    was = _verbatim(help_text="The block's text as you saw it.")
    text = serializers.CharField(max_length=1_000_000)
