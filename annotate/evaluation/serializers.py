"""The shapes of the routes for evaluations."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from annotate.evaluation.report_schema import ReportSerializer, ReportSummarySerializer
from annotate.models.evaluations import Evaluation
from annotate.models.gold import GoldStandard
from datarefs.core.serializers import IdField, JobSerializer
from linker.app.features.rules import blocked_texts
from linker.linking.methods import DEFAULT_METHOD, METHODS


@extend_schema_field(ReportSummarySerializer)
class SummaryField(serializers.JSONField):
    pass


@extend_schema_field(ReportSerializer)
class ReportField(serializers.JSONField):
    pass


class EvaluationSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    standard = serializers.IntegerField(source="standard_id")
    standard_name = serializers.CharField(source="standard.name")
    version = serializers.IntegerField(source="version.number", allow_null=True)
    methods = serializers.ListField(child=serializers.CharField())
    started_by = serializers.CharField(source="started_by.username", allow_null=True)
    started_at = serializers.DateTimeField()
    job = JobSerializer(allow_null=True)
    summary = SummaryField(allow_null=True, help_text="Null until it has ended.")


class EvaluationDetailSerializer(EvaluationSerializer):
    report = ReportField(allow_null=True)
    blocked = serializers.SerializerMethodField(help_text="The names among its mistakes that are blocked by now.")

    def get_blocked(self, run: Evaluation) -> list[str]:
        methods = run.report["methods"] if run.report else []
        names = {mistake["name"] for method in methods for mistake in method["mistakes"]}
        return sorted(names & blocked_texts())


class BlockSerializer(serializers.Serializer):
    name = serializers.CharField(max_length=500)


class NewEvaluationSerializer(serializers.Serializer):
    standard = serializers.PrimaryKeyRelatedField(queryset=GoldStandard.objects.all(), pk_field=IdField())
    version = serializers.IntegerField(default=None, allow_null=True, help_text="Null: the papers that count now.")
    methods = serializers.ListField(
        child=serializers.ChoiceField(METHODS), min_length=1, max_length=2, default=[DEFAULT_METHOD]
    )

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        number = attrs["version"]
        version = None if number is None else attrs["standard"].versions.filter(number=number).first()
        if number is not None and version is None:
            raise serializers.ValidationError({"version": "The gold standard has no such version."})
        return {**attrs, "version": version, "methods": list(dict.fromkeys(attrs["methods"]))}


class ReportDownloadSerializer(serializers.Serializer):
    format = serializers.ChoiceField(["json", "csv", "mistakes"], default="json", help_text="`mistakes` is CSV too.")


class RejectedNameSerializer(serializers.Serializer):
    feature = serializers.CharField()
    papers = serializers.IntegerField(help_text="In which it was rejected.")
    rejected_mentions = serializers.IntegerField()
    judged = serializers.IntegerField()
    blocked = serializers.BooleanField()


class CuratorsWorkSerializer(serializers.Serializer):
    by_rank = serializers.ListField(child=serializers.IntegerField(), help_text="Accepted in places 1 to 5.")
    other_record = serializers.IntegerField()
    study_only = serializers.IntegerField(help_text="The study was confirmed, and its edition not determined.")
    none_of_these = serializers.IntegerField()
    unregistered = serializers.IntegerField()
    not_a_dataset = serializers.IntegerField()
    rejected_names = RejectedNameSerializer(many=True)
