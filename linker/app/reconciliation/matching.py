"""Names matched against the registry, in the terms of the Reconciliation Service API 0.2."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from linker.app.records.serializers import records_by_key
from linker.models.records import Record
from linker.types import Candidate, Linker, Lookup

DATASET = {"id": "Dataset", "name": "Dataset"}
PROPERTIES = [
    {"id": "temporalCoverage", "name": "Year", "description": "The year or years that the data cover"},
    {"id": "spatialCoverage", "name": "Place", "description": "The country that the data cover"},
]
LARGEST_BATCH = 100
LONGEST_LIST = 100
_DEFAULT_LIMIT = 5
# A client takes a match without asking anyone, so the best candidate must be likely, and clearly ahead.
_SURE_SCORE = 0.8
_SURE_LEAD = 0.2


class QueryError(Exception):
    """A batch that does not follow the protocol."""


@dataclass(frozen=True)
class Query:
    text: str  # the name, with its year and place
    limit: int


def read_queries(written: str) -> dict[str, Query]:
    try:
        batch = json.loads(written)
    except (ValueError, RecursionError) as error:
        raise QueryError(f"This is not JSON: {error}") from error
    if not isinstance(batch, dict) or not all(isinstance(query, dict) for query in batch.values()):
        raise QueryError('A batch looks like {"q0": {"query": "ALLBUS 2010"}}.')
    return {key: _query(query) for key, query in batch.items()}


def _query(query: dict[str, Any]) -> Query:
    properties, limit = query.get("properties") or [], query.get("limit") or _DEFAULT_LIMIT
    if not isinstance(properties, list) or not all(isinstance(one, dict) for one in properties):
        raise QueryError('`properties` looks like [{"pid": "temporalCoverage", "v": "2010"}].')
    if not isinstance(limit, int | float) or not limit >= 1:
        raise QueryError("`limit` must be a number from 1 up.")
    known = [one["id"] for one in PROPERTIES]
    name = " ".join(_words(query.get("query")))
    details = [word for one in properties if one.get("pid") in known for word in _words(one.get("v"))]
    text = " ".join([name, *(detail for detail in details if detail not in name)]) if name.strip() else ""
    return Query(text, int(min(limit, LONGEST_LIST)))


def _words(value: Any) -> Iterator[str]:
    """A cell holds text, a number, or an entity that was reconciled elsewhere; a record may have several cells."""
    for cell in value if isinstance(value, list) else [value]:
        shown = cell.get("name") if isinstance(cell, dict) else cell
        if isinstance(shown, str | int | float):
            text = shown if isinstance(shown, str) else str(shown).removesuffix(".0")
            yield "".join(letter if letter.isprintable() else " " for letter in text.replace("\u00ad", ""))


def reconcile(linker: Linker, queries: dict[str, Query]) -> dict[str, Any]:
    # The second candidate is needed to judge the first, whatever the limit.
    found = {query: linker.lookup(query.text, max(query.limit, 2)) for query in set(queries.values())}
    records = records_by_key(candidate.doi for lookup in found.values() for candidate in lookup.candidates)
    return {
        key: {
            "result": [
                {
                    **_entity(candidate, records),
                    "type": [DATASET],
                    "score": round(100 * candidate.score, 1),
                    "match": place == 0 and is_sure(found[query]),
                }
                for place, candidate in enumerate(found[query].candidates[: query.limit])
            ]
        }
        for key, query in queries.items()
    }


def is_sure(lookup: Lookup) -> bool:
    best, second, *_ = [*(candidate.score for candidate in lookup.candidates), 0.0, 0.0]
    return not lookup.unregistered and best >= _SURE_SCORE and best - second >= _SURE_LEAD


def suggestions(candidates: Sequence[Candidate]) -> list[dict[str, Any]]:
    records = records_by_key(candidate.doi for candidate in candidates)
    return [{**_entity(candidate, records), "notable": [DATASET]} for candidate in candidates]


def _entity(candidate: Candidate, records: dict[str, Record]) -> dict[str, str]:
    record = records.get(candidate.doi.lower())
    facts = [*record.archive_numbers[:1], record.publisher] if record else []
    return {
        "id": candidate.doi,
        "name": candidate.title,
        "description": ", ".join(filter(None, [*facts, candidate.doi])),
    }
