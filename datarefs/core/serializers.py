from collections.abc import Iterator
from itertools import count
from typing import Any

from rest_framework import serializers
from rest_framework.exceptions import ParseError, ValidationError

from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User

_MOST_FAULTY_ENTRIES = 100


def validated(serializer_class: type[serializers.Serializer], data: Any) -> dict[str, Any]:
    serializer = serializer_class(data=data)
    faults = count(1)
    for name, field in serializer.fields.items():
        for entry_field in _entry_fields(field):
            _give_up_early(entry_field, name, faults)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)


def _entry_fields(field: serializers.Field) -> Iterator[serializers.Field]:
    """Those that validate the entries of a list, at any depth."""
    if child := getattr(field, "child", None):
        yield child
        yield from _entry_fields(child)
    for inner in getattr(field, "fields", {}).values():
        yield from _entry_fields(inner)


def _give_up_early(entry_field: serializers.Field, name: str, faults: Iterator[int]) -> None:
    """REST framework gathers the errors of all entries, at more than a kilobyte each. It lets a ParseError through."""
    validate = entry_field.run_validation

    def validate_and_count(*entry: Any) -> Any:
        try:
            return validate(*entry)
        except ValidationError as error:
            if next(faults) <= _MOST_FAULTY_ENTRIES:
                raise
            cause = f"More than {_MOST_FAULTY_ENTRIES} entries are at fault, so the rest were not checked."
            raise ParseError({name: [cause, error.detail]}) from error

    entry_field.run_validation = validate_and_count  # type: ignore[method-assign,assignment]


class IdField(serializers.IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=0, max_value=2**53, **options)


class UserSerializer(serializers.ModelSerializer):
    class Meta:
        model = User
        fields = read_only_fields = ["id", "username", "role"]


class JobSerializer(serializers.ModelSerializer):
    class Meta:
        model = Job
        fields = read_only_fields = ["id", "label", "state", "done", "total", "message", "error", "result"]
