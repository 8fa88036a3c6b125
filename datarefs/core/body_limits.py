"""How much a request may hold. Every route has a small limit, unless it states a larger one with `limit_body`.

A body's bytes are counted before it is read, its JSON values before they are parsed, and its lists before they are
validated. Each step would take many times the memory of the one before it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from django.http import HttpRequest, HttpResponseBase
from django.utils.deprecation import MiddlewareMixin
from rest_framework.exceptions import APIException, ValidationError

from datarefs.core.error_pages import refusal

View = TypeVar("View")


@dataclass(frozen=True)
class BodyLimit:
    megabytes: int = 1
    entries: int = 1000  # of any one JSON list or object. In a form, Django allows 1,000 fields in all.
    values: int = 10_000  # of the whole JSON
    files: bool = False  # Uploads do not count. They wait on disk, and the route checks the size of each.


LONG_TEXT = BodyLimit(megabytes=20)
UPLOADS = BodyLimit(files=True)
SELECTION_OF_PAPERS = BodyLimit(megabytes=4, entries=200_000, values=201_000)
SPANS_OF_A_PAPER = BodyLimit(megabytes=20, entries=10_000, values=300_000)


class TooLarge(APIException):
    status_code = 413


def limit_body(limit: BodyLimit) -> Callable[[View], View]:
    """Decorates a view's class or function."""

    def state_limit(view: View) -> View:
        view.body_limit = limit  # type: ignore[attr-defined]
        return view

    return state_limit


def limit_of(view: object) -> BodyLimit:
    return getattr(getattr(view, "view_class", view), "body_limit", BodyLimit())


class LimitBodies(MiddlewareMixin):
    """Stands before the CSRF check, which reads forms."""

    def process_view(self, request: HttpRequest, view: object, *_: Any) -> HttpResponseBase | None:
        limit = limit_of(view)
        if limit.files and request.content_type == "multipart/form-data":
            return None  # DATA_UPLOAD_MAX_MEMORY_SIZE limits the fields beside the files
        if int(request.META.get("CONTENT_LENGTH") or 0) > limit.megabytes * 2**20:
            return refusal(request, f"This request may hold {limit.megabytes} MB.", 413)
        return None


def check_values(json_text: str, limit: BodyLimit) -> None:
    """Each value but the outermost follows a comma or an opening bracket, outside of the strings."""
    unescaped = json_text.replace("\\\\", "").replace('\\"', "")
    if unescaped.count('"') <= 4 * limit.values:  # two for a value, and two for its key
        structure = "s".join(unescaped.split('"')[::2])
        separators = sum(structure.count(sign) for sign in ",[{")
        if separators - structure.count("[]") - structure.count("{}") <= limit.values:
            return
    raise TooLarge(f"This request may hold {limit.values:,} values.")


def check_entries(data: Any, limit: BodyLimit) -> None:
    """REST framework validates all entries of a list first, and its `max_length` afterwards."""
    waiting = [("detail", data)]
    while waiting:
        field, value = waiting.pop()
        if not isinstance(value, list | dict):
            continue
        if len(value) > limit.entries:
            raise ValidationError({field: [f"A list in this request may hold {limit.entries:,} entries."]})
        if isinstance(value, list):
            waiting += ((field, entry) for entry in value)
        else:
            waiting += ((key if value is data else field, entry) for key, entry in value.items())
