"""Checks a request against what the protocol allows."""

import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from datarefs.core.formats.text import one_line

_LISTING = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
# For each verb, its required and its optional arguments.
_VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_NAME = r"[A-Za-z0-9\-_.!~*'()]+"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_URI_PART = r"(?:[A-Za-z0-9\-_.!~*'();?:@&=+$,]|%[0-9A-Fa-f]{2})"
# An answer repeats its request, and has to stay valid in doing so.
_SYNTAX = {
    "identifier": rf"[A-Za-z][A-Za-z0-9+.-]*:(?://[\w.-]+(?::[0-9]{{1,5}})?/|(?!//))(?:{_URI_PART}|/)*|[\w.-]+",
    "metadataPrefix": _NAME,
    "set": rf"{_NAME}(?::{_NAME})*",
    "from": _DATE,
    "until": _DATE,
    "resumptionToken": r"[ -~]+",
}


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(one_line(message))
        self.code = code


def read_arguments(given: Mapping[str, Sequence[str]]) -> dict[str, str]:
    verbs = given.get("verb", [])
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_VERBS)}.")
    required, optional = _VERBS[verbs[0]]
    names = given.keys() - {"verb"}
    if unknown := names - required - optional:
        raise OaiError("badArgument", f"{verbs[0]} does not take {', '.join(sorted(unknown))[:200]}.")
    if "resumptionToken" in names and len(names) > 1:
        raise OaiError("badArgument", "A resumptionToken comes without other arguments.")
    if "resumptionToken" not in names and (missing := required - names):
        raise OaiError("badArgument", f"{verbs[0]} needs {' and '.join(sorted(missing))}.")
    for name in sorted(names):
        if len(given[name]) > 1:
            raise OaiError("badArgument", f"{name} is repeated.")
        if not re.fullmatch(_SYNTAX[name], given[name][0], re.ASCII):
            raise OaiError("badArgument", f"The value of {name} has an illegal syntax.")
    arguments = {name: values[0] for name, values in given.items()}
    period(arguments)
    return arguments


def period(arguments: Mapping[str, str]) -> tuple[datetime | None, datetime | None]:
    """The first and the last second that are asked for."""
    first, last = _moment(arguments, "from", "T00:00:00Z"), _moment(arguments, "until", "T23:59:59Z")
    if first and last and len(arguments["from"]) != len(arguments["until"]):
        raise OaiError("badArgument", "from and until differ in granularity.")
    if first and last and first > last:
        raise OaiError("badArgument", "from is later than until.")
    return first, last


def _moment(arguments: Mapping[str, str], name: str, time_of_day: str) -> datetime | None:
    if name not in arguments:
        return None
    written = arguments[name]
    try:
        return datetime.fromisoformat(written if "T" in written else written + time_of_day).astimezone(UTC)
    except ValueError as error:
        raise OaiError("badArgument", f"{name} is no date: {error}.") from error
