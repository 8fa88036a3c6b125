"""The shape of a stored report, for the API's schema. docs/evaluation.md defines the figures."""

from rest_framework import serializers

from annotate.evaluation.scoring.mistakes import Fault


class FigureSerializer(serializers.Serializer):
    value = serializers.FloatField(allow_null=True)
    low = serializers.FloatField(allow_null=True)
    high = serializers.FloatField(allow_null=True)


def _figures_by_unit(help_text: str) -> serializers.DictField:
    return serializers.DictField(child=serializers.DictField(child=FigureSerializer()), help_text=help_text)


class ItemCountsSerializer(serializers.Serializer):
    found = serializers.IntegerField()
    false = serializers.IntegerField()
    missed = serializers.IntegerField()
    matched = serializers.IntegerField()


class BreakdownRowSerializer(serializers.Serializer):
    key = serializers.CharField()
    counts = ItemCountsSerializer()
    figures = serializers.DictField(child=serializers.FloatField(allow_null=True))


class CurvePointSerializer(serializers.Serializer):
    threshold = serializers.FloatField()
    precision = serializers.FloatField()
    recall = serializers.FloatField()


class UnitResultSerializer(serializers.Serializer):
    papers = serializers.IntegerField()
    counts = ItemCountsSerializer()
    figures = serializers.DictField(child=FigureSerializer())
    curve = CurvePointSerializer(many=True)
    by_language = BreakdownRowSerializer(many=True)
    by_kind = BreakdownRowSerializer(many=True)
    by_paper = BreakdownRowSerializer(many=True)


class CalibrationBinSerializer(serializers.Serializer):
    confidence = serializers.FloatField()
    right = serializers.FloatField()
    mentions = serializers.IntegerField()


class MistakeSerializer(serializers.Serializer):
    paper = serializers.IntegerField()
    fault = serializers.ChoiceField([fault.value for fault in Fault])
    name = serializers.CharField()
    quote = serializers.CharField()
    start = serializers.IntegerField(allow_null=True)
    end = serializers.IntegerField(allow_null=True)
    prefix = serializers.CharField()
    suffix = serializers.CharField()
    confidence = serializers.FloatField(allow_null=True)
    suggested = serializers.CharField()


class MethodResultSerializer(serializers.Serializer):
    method = serializers.CharField()
    units = serializers.DictField(
        child=UnitResultSerializer(), help_text="`feature`, and `mention` if there are spans."
    )
    calibration = CalibrationBinSerializer(many=True)
    mistakes = MistakeSerializer(many=True)


class ReportedPaperSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    title = serializers.CharField()
    file = serializers.CharField()
    text_revision = serializers.IntegerField()


class PublishedFiguresSerializer(serializers.Serializer):
    source = serializers.CharField()  # type: ignore[assignment]
    figures = serializers.DictField(child=serializers.FloatField())


class LabelledRolesSerializer(serializers.Serializer):
    uses = serializers.IntegerField()
    with_role = serializers.IntegerField(help_text="Studies in papers.")
    without_role = serializers.IntegerField()


class ReportSerializer(serializers.Serializer):
    format = serializers.IntegerField()
    standard = serializers.CharField()
    version = serializers.IntegerField(allow_null=True)
    papers = ReportedPaperSerializer(many=True)
    papers_left_out = serializers.IntegerField(help_text="Incomplete or disputed.")
    assisted_papers = serializers.IntegerField()
    labelled_by = serializers.ListField(child=serializers.CharField())
    threshold = serializers.FloatField()
    datarefs = serializers.CharField(help_text="Its version.")
    records = serializers.IntegerField()
    registry_revision = serializers.IntegerField()
    dictionary_revision = serializers.IntegerField()
    methods = MethodResultSerializer(many=True)
    differences = _figures_by_unit("The first method's figures less the second's, by unit.")
    roles = LabelledRolesSerializer(required=False, help_text="Absent from reports of 1.0.0.")
    published = PublishedFiguresSerializer()


class MethodSummarySerializer(serializers.Serializer):
    method = serializers.CharField()
    units = _figures_by_unit("The figures, by unit.")


class ReportSummarySerializer(serializers.Serializer):
    papers = serializers.IntegerField()
    methods = MethodSummarySerializer(many=True)
