"""What has been decided of one paper, summed up by study, with citations."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from rest_framework import serializers

from annotate.curation.state import Verdict
from annotate.exports.citation import data_citation, study_citation
from annotate.models.uses import Use
from annotate.uses.backing import Backing, with_lost
from annotate.uses.serializers import UseSerializer
from annotate.uses.state import ROLES, strongest
from linker.app.records.serializers import RecordSerializer
from linker.models.papers import Paper
from linker.models.records import Record

_ROLES = [role for role, _ in ROLES]


class CitedDatasetSerializer(serializers.Serializer):
    record = RecordSerializer()
    role = serializers.ChoiceField(_ROLES)
    mentions = serializers.IntegerField()
    citation = serializers.CharField()


class UnlinkedNameSerializer(serializers.Serializer):
    name = serializers.CharField()
    mentions = serializers.IntegerField()


class SummedUseSerializer(UseSerializer):
    mentions = serializers.IntegerField(read_only=True)
    records = CitedDatasetSerializer(source="cited", many=True, read_only=True)
    citation = serializers.CharField(read_only=True, help_text="Of the study itself, for when it has no record here.")
    in_registry = serializers.BooleanField(read_only=True, help_text="The study has records to choose from.")

    class Meta(UseSerializer.Meta):
        fields = read_only_fields = [*UseSerializer.Meta.fields, "mentions", "records", "citation", "in_registry"]


class PaperSummarySerializer(serializers.Serializer):
    uses = SummedUseSerializer(many=True, help_text="Used, then mentioned, then cited; each by its first mention.")
    datasets = CitedDatasetSerializer(many=True, help_text="The accepted records, by their first mention.")
    unregistered = UnlinkedNameSerializer(many=True)
    unmatched = UnlinkedNameSerializer(many=True, help_text="Names for which none of the candidates was right.")


class _SummedUse:
    """A use, with what the summary adds to it."""

    def __init__(self, use: Use, mentions: int, cited: Sequence[dict[str, Any]]) -> None:
        self._use, self.mentions, self.cited = use, mentions, cited
        self.citation = study_citation(use.study, use.years, use.waves)
        self.in_registry = use.study.record_count > 0

    def __getattr__(self, name: str) -> Any:
        return getattr(self._use, name)


def summary_of(paper: Paper) -> dict[str, Any]:
    uses = list(paper.uses.with_details())
    shown = with_lost(paper.mentions.all(), list(paper.decisions.all()))
    backing = Backing(shown, list(paper.study_decisions.all()))
    # Counters keep the order of the first mention.
    of_use: Counter[Use] = Counter()
    of_record: Counter[Record] = Counter()
    names: dict[str, Counter[str]] = {Verdict.UNREGISTERED: Counter(), Verdict.NONE_OF_THESE: Counter()}
    for highlight in sorted(shown, key=lambda highlight: highlight.start):
        backed = backing.backed_by(paper.pk, highlight, uses)
        of_use.update(dict.fromkeys((each.use for each in backed), 1))
        of_record.update(sorted((each.record for each in backed if each.record), key=lambda record: record.pk))
        if highlight.decision and highlight.verdict in names and not highlight.decision.lost:
            names[highlight.verdict][highlight.decision.feature] += 1
        elif highlight.verdict == Verdict.OPEN:
            unregistered = [each.use for each in backed if not (each.use.study.record_count or each.use.dois)]
            names[Verdict.UNREGISTERED].update(use.study.name for use in unregistered)

    def cited(record: Record, role: str) -> dict[str, Any]:
        return {"record": record, "role": role, "mentions": of_record[record], "citation": data_citation(record)}

    records = dict.fromkeys([*of_record, *(record for use in uses for record in use.records.all())])
    ordered = sorted(dict.fromkeys([*of_use, *uses]), key=lambda use: _ROLES.index(use.role))
    return {
        "uses": [_SummedUse(use, of_use[use], [cited(r, use.role) for r in use.records.all()]) for use in ordered],
        "datasets": [cited(r, strongest(use.role for use in uses if r in use.records.all())) for r in records],
        "unregistered": _listed(names[Verdict.UNREGISTERED]),
        "unmatched": _listed(names[Verdict.NONE_OF_THESE]),
    }


def _listed(names: Counter[str]) -> list[dict[str, object]]:
    return [{"name": name, "mentions": count} for name, count in names.items()]
