"""The shapes of cards, of decisions on studies, and of uses."""

from typing import Any

from rest_framework import serializers

from annotate.models.uses import Use
from annotate.uses.deciding import StudyChange
from annotate.uses.settling import Standing
from annotate.uses.state import StudyState, StudyVerdict
from datarefs.core.serializers import IdField
from linker.app.records.serializers import DoiField
from linker.models.records import Study
from linker.types import Role

MOST_STUDY_CHANGES = 1000
MOST_RECORDS = 500
_ROLES = [role.value for role in Role]


class StudyIdField(IdField):
    def to_internal_value(self, data: Any) -> int:
        study_id: int = super().to_internal_value(data)
        if not Study.objects.filter(pk=study_id).exists():
            raise serializers.ValidationError("There is no such study.")
        return study_id


class EditionSerializer(serializers.Serializer):
    years = serializers.ListField(
        child=serializers.IntegerField(min_value=1000, max_value=2200), default=list, max_length=1000
    )
    waves = serializers.ListField(child=serializers.CharField(max_length=50), default=list, max_length=500)
    dois = serializers.ListField(
        child=DoiField(), default=list, max_length=MOST_RECORDS, help_text="None: the edition is not determined."
    )


def study_state(**fields: Any) -> StudyState:
    years, waves, dois = (fields.pop(name) for name in ("years", "waves", "dois"))
    distinct_dois = tuple({doi.lower(): doi for doi in dois}.values())
    return StudyState(years=tuple(sorted(set(years))), waves=tuple(dict.fromkeys(waves)), dois=distinct_dois, **fields)


class StudyStateSerializer(EditionSerializer):
    verdict = serializers.ChoiceField(StudyVerdict.values)
    role = serializers.ChoiceField(_ROLES, allow_blank=True, default="", help_text="May be given while it is open.")
    instead = StudyIdField(default=None, allow_null=True, help_text="The study that the paper means, if another.")

    def validate(self, attrs: dict[str, Any]) -> StudyState:
        state = study_state(**attrs)
        if state.verdict == StudyVerdict.CONFIRMED and not state.role:
            raise serializers.ValidationError({"role": ["A confirmed study needs its role."]})
        if state.verdict != StudyVerdict.CONFIRMED and (state.dois or state.years or state.waves or state.instead):
            raise serializers.ValidationError(
                "Only a confirmed study has records, years, waves or another in its place."
            )
        return state


class StudyChangeSerializer(serializers.Serializer):
    key = serializers.CharField(max_length=200, help_text="Of the card, or of any study.")
    name = serializers.CharField(
        max_length=1000, help_text="Taken only for a study that is decided for the first time."
    )
    state = StudyStateSerializer(help_text="The whole new state of the study in this paper.")
    expected = StudyStateSerializer(
        default=None, allow_null=True, help_text="The state that you saw. Without it, any state is overruled."
    )

    def validate(self, attrs: dict[str, Any]) -> StudyChange:
        return StudyChange(**attrs)


class StudyDecisionSerializer(serializers.Serializer):
    key = serializers.CharField(help_text="Of its card.")
    study = serializers.IntegerField()
    name = serializers.CharField()
    state = StudyStateSerializer()
    instead_name = serializers.CharField()
    by = serializers.CharField(allow_null=True)
    at = serializers.DateTimeField(allow_null=True)

    def to_representation(self, standing: Standing) -> dict[str, Any]:
        action = standing.action
        instead = (
            row.instead.name for row in standing.rows if row.instead and row.instead_id == standing.state.instead
        )
        return {
            "key": standing.study.key,
            "study": standing.study.pk,
            "name": standing.study.name,
            "state": vars(standing.state),
            "instead_name": next(instead, ""),
            "by": action.user.username if action else None,
            "at": action.created_at if action else None,
        }


class StudyClashSerializer(serializers.Serializer):
    decision = StudyDecisionSerializer()
    change = serializers.IntegerField(help_text="The change that it clashes with: an index into `studies`.")


class StudyJudgmentSerializer(serializers.Serializer):
    key = serializers.CharField(source="decision.study.key")
    name = serializers.CharField(source="decision.study.name")
    state = StudyStateSerializer()


class EvidenceSentenceSerializer(serializers.Serializer):
    start = serializers.IntegerField()
    end = serializers.IntegerField()


class CardSerializer(serializers.Serializer):
    key = serializers.CharField()
    keys = serializers.ListField(
        child=serializers.CharField(), help_text="The `study` of its mentions, but for those that a person has moved."
    )
    features = serializers.ListField(child=serializers.CharField(), help_text="Of its mentions that have no `study`.")
    moved_to = serializers.ListField(
        child=serializers.IntegerField(), help_text="The `state.study` of those moved here, also before a merge."
    )
    study = serializers.IntegerField(allow_null=True, help_text="None until a name that the registry lacks is decided.")
    name = serializers.CharField()
    ours = serializers.BooleanField()
    record_count = serializers.IntegerField()
    confidence = serializers.FloatField()
    role = serializers.ChoiceField(_ROLES, help_text="This and the rest are what the linker proposes.")
    years = serializers.ListField(child=serializers.IntegerField())
    waves = serializers.ListField(child=serializers.CharField())
    dois = serializers.ListField(child=serializers.CharField(), help_text="The records to tick.")
    ranking = serializers.IntegerField(allow_null=True, help_text="Its likeliest records: an index into `rankings`.")
    evidence = EvidenceSentenceSerializer(many=True, help_text="The sentences that best show its use.")


class UsedStudySerializer(serializers.ModelSerializer):
    class Meta:
        model = Study
        fields = read_only_fields = ["id", "key", "name", "url", "ours"]


class UseSerializer(serializers.ModelSerializer):
    """For `Use.objects.with_details()`."""

    study = UsedStudySerializer(read_only=True)
    years = serializers.ListField(child=serializers.IntegerField(), read_only=True)
    waves = serializers.ListField(child=serializers.CharField(), read_only=True)
    dois = serializers.ListField(
        child=serializers.CharField(), read_only=True, help_text="None: the edition is not determined."
    )
    decided_by = serializers.CharField(source="decided_by.username", read_only=True)

    class Meta:
        model = Use
        fields = read_only_fields = [
            "study", "role", "role_confirmed", "years", "waves", "dois", "needs_attention", "source", "decided_by",
            "decided_at",
        ]  # fmt: skip


class NewUseSerializer(EditionSerializer):
    role = serializers.ChoiceField(_ROLES)
