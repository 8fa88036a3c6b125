"""The labelled papers and names that the models are fitted to."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from linker.documents.decoding import decode
from linker.registry.studies.identifiers import unversioned
from linker.text.spelling import letters

T = TypeVar("T")

REGISTRY = "registry/dara-2016.csv"
# For the SSOAR papers that came without dataset labels: which of the linker's proposals are datasets, and their
# role where it is clear. Model-labelled.
JUDGED_PROPOSALS = Path(__file__).with_name("judged-proposals.jsonl")
_SHORTEST_PART = 0.4  # of a labelled name, for a found name to count as it
_SHORTEST_INSIDE = 6  # letters; "ESS" stands inside many words


class LabelError(Exception):
    """Labelled data that cannot be used; the message names the file."""


@dataclass(frozen=True, slots=True)
class LabelledDataset:
    names: tuple[str, ...]
    used: bool | None = None  # None where the labels don't say
    dois: frozenset[str] | None = None  # the right records, without versions
    optional: bool = False  # a borderline case

    def likeness(self, found: str) -> float:
        """1 for one of its names, 0 for none."""
        key = letters(found)
        shares = [0.0]
        for name in filter(None, map(letters, self.names)):
            shorter = min(len(key), len(name))
            is_part = name in key or (key in name and len(key) >= _SHORTEST_PART * len(name))
            if key == name or (is_part and shorter >= _SHORTEST_INSIDE):
                shares.append(shorter / max(len(key), len(name)))
        return max(shares)


@dataclass(frozen=True, slots=True)
class LabelledPaper:
    path: Path
    datasets: tuple[LabelledDataset, ...]
    names_all: bool = True  # otherwise only the registered datasets that it uses are labelled


@dataclass(frozen=True, slots=True)
class LabelledName:
    query: str
    dois: frozenset[str]


def read_papers(data: Path) -> list[LabelledPaper]:
    ssoar, english = data / "ssoar", data / "rich-context"

    def with_every_dataset(row: Any) -> LabelledPaper:
        datasets = (
            LabelledDataset(tuple(d["names"]), d["role"] == "used", _dois(d["dois"]), d["optional"])
            for d in row["datasets"]
        )
        return LabelledPaper(ssoar / row["file"], tuple(datasets))

    def with_used_records(row: Any) -> LabelledPaper:
        used = LabelledDataset(tuple(row["names"]), True, _dois(row["dois"]) or None)
        return LabelledPaper(english / row["file"], (used,), names_all=False)

    def with_judged_proposals(row: Any) -> LabelledPaper:
        datasets = (LabelledDataset((name,), role and role == "used") for name, role in row["datasets"].items())
        return LabelledPaper(ssoar / row["file"], (*datasets, LabelledDataset(tuple(row["unsure"]), optional=True)))

    papers = _read(ssoar / "datasets.jsonl", with_every_dataset) + _read(english / "datasets.jsonl", with_used_records)
    labelled = {paper.path for paper in papers}
    judged = _read(JUDGED_PROPOSALS, with_judged_proposals)
    return papers + [paper for paper in judged if paper.path not in labelled and paper.path.exists()]


def read_names(data: Path) -> list[LabelledName]:
    return _read(data / "names.jsonl", lambda row: LabelledName(str(row["query"]), _dois(row["dois"])))


def _dois(dois: Iterable[str]) -> frozenset[str]:
    return frozenset(map(unversioned, dois))


def _read(path: Path, parse: Callable[[Any], T]) -> list[T]:
    try:
        lines = decode(path.read_bytes()).split("\n")
    except OSError as error:
        raise LabelError(f"{path}: the labels cannot be read: {error.strerror}") from error
    rows = []
    for number, line in enumerate(lines, 1):
        try:
            rows += [parse(json.loads(line))] if line.strip() else []
        except KeyError as error:
            raise LabelError(f"{path}, line {number}: the field {error} is missing") from error
        except (ValueError, TypeError, AttributeError) as error:
            raise LabelError(f"{path}, line {number}: not a JSON object with labels") from error
    return rows
