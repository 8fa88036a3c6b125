"""Find the records that are versions of one another."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence

from linker.registry.model import Record
from linker.registry.studies.identifiers import archive_keys, names_its_archive, unversioned
from linker.registry.studies.partition import Partition
from linker.registry.studies.titles import VERSION_NOTE
from linker.text.years import MONTH

_OLDER = {"ispreviousversionof", "isobsoletedby"}
_NEWER = {"isnewversionof", "obsoletes"}
_SAME_DATA = _OLDER | _NEWER | {"isversionof", "hasversion", "isidenticalto"}
# A numbered survey is dated "(2000)" in one version and "(Nov-Dec 2000)" in the next.
_DATE_AFTER_NUMBER = re.compile(rf"(?<=[\dA-Z]) \((?:{MONTH}|\d{{4}}|[ -])+\)$")
_NOT_A_LETTER = re.compile(r"[\W_]+")
_DIGITS = re.compile(r"\d+")


def fold_versions(records: Sequence[Record]) -> list[list[Record]]:
    """Each record with its other versions, the newest first."""
    same = Partition()
    for record in records:
        for mark in _marks(record):
            same.join(record.key, mark)
    groups: dict[Hashable, list[Record]] = defaultdict(list)
    for record in records:
        groups[same.find(record.key)].append(record)
    return [_newest_first(group) for group in groups.values()]


def _marks(record: Record) -> Iterator[Hashable]:
    """What a record shares with its versions only."""
    yield unversioned(record.doi)
    yield from (relation.doi.lower() for relation in record.relations if relation.kind.lower() in _SAME_DATA)
    prefix = record.key.partition("/")[0]
    numbers = [number for number in archive_keys(record) if _DIGITS.search(number)]  # "n/a" is none
    # Any archive may have a study 1234.
    yield from (number if names_its_archive(number) else (prefix, number) for number in numbers)
    # Equal titles under different archive numbers are different deposits. GESIS's later DOIs don't show their number.
    if not numbers or (not record.archive_numbers and numbers[0].startswith("za")):
        titles = frozenset(_bare(title.text) for title in record.titles)
        yield prefix, titles, record.years, record.places, record.creators


def _bare(title: str) -> str:
    return _NOT_A_LETTER.sub("", _DATE_AFTER_NUMBER.sub("", VERSION_NOTE.sub("", title))).lower()


def _newest_first(versions: list[Record]) -> list[Record]:
    if len(versions) == 1:
        return versions
    superseded = {r.doi.lower() for record in versions for r in record.relations if r.kind.lower() in _NEWER}
    superseded |= {record.key for record in versions if any(r.kind.lower() in _OLDER for r in record.relations)}

    def age(record: Record) -> tuple[object, ...]:
        final = record.key not in superseded and "beta" not in record.key
        order = _numbers(record.version), record.publication_year or 0, _numbers(record.key)
        return final, *order, -len(record.key), record.key

    return sorted(versions, key=age, reverse=True)


def _numbers(text: str) -> list[int]:
    return [int(number[:18]) for number in _DIGITS.findall(text)]
