"""What a request for an export may choose."""

from rest_framework import serializers

from annotate.exports.formats import Format
from datarefs.core.serializers import IdField


class ExportSerializer(serializers.Serializer):
    format = serializers.ChoiceField(
        [format.value for format in Format],
        default=Format.SCHEMA_ORG.value,
        help_text="`turtle` and `jsonld` are the RDF graph. For many papers, `datacite` and `html` are ZIP archives.",
    )
    suggestions = serializers.BooleanField(default=False, help_text="Add what nobody has confirmed, marked as such.")
    studies = serializers.BooleanField(
        default=False, help_text="Add each link's study, and the uses that have no record. CSV gains rows and columns."
    )


class SelectionExportSerializer(ExportSerializer):
    papers = serializers.ListField(child=IdField(), help_text="Their ids. Those that do not exist are left out.")
