"""How the API reads requests and writes answers, where REST framework's own way ends in an error."""

from typing import IO, Any

from rest_framework import negotiation, parsers, renderers
from rest_framework.exceptions import NotAcceptable, ParseError
from rest_framework.utils import json

from datarefs.core.body_limits import check_entries, check_values, limit_of


class JSONParser(parsers.JSONParser):
    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> Any:
        limit = limit_of(parser_context["view"])
        try:
            text = stream.read().decode(parser_context["encoding"])
            check_values(text, limit)
            data = json.loads(text)
        except (ValueError, LookupError) as error:
            raise ParseError(f"JSON parse error - {error}") from error
        except RecursionError as error:
            raise ParseError("The JSON is nested too deeply.") from error
        check_entries(data, limit)
        return data


class _AsciiRenderer(renderers.JSONRenderer):
    ensure_ascii = True


class JSONRenderer(renderers.JSONRenderer):
    def render(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().render(*args, **kwargs)
        except UnicodeEncodeError:  # an error message quotes half a surrogate pair
            return _AsciiRenderer().render(*args, **kwargs)


class Negotiation(negotiation.DefaultContentNegotiation):
    """Many routes answer with a file, so `Accept: text/turtle` is no error."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except NotAcceptable:
            return renderers[0], renderers[0].media_type
