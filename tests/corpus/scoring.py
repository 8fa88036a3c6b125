"""Scores the product on this corpus. `python -m tests.corpus.scoring` prints the figures and the mistakes."""

import json
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import datarefs
from annotate.evaluation.scoring.comparing import by_feature
from annotate.evaluation.scoring.figures import ratios, values
from annotate.gold.labels.names import letters
from annotate.gold.labels.reading import read_labels
from linker.bibliography import extract_references
from linker.documents import read_path
from linker.shipped import STARTER_REGISTRY

CORPUS = Path(__file__).parent
PAPERS = CORPUS / "papers"
LINKING_FIGURES = ("detection_precision", "detection_recall", "detection_f", "top1", "top5", "links_f")
FIELDS = ("authors", "editors", "year", "title", "source", "volume", "pages", "doi")
_LIST_NUMBER = re.compile(r"^(\[\d+\]|\d+\.)\s")


@dataclass
class Score:
    figures: dict[str, float] = field(default_factory=dict)
    mistakes: list[str] = field(default_factory=list)


def score_linking():
    """By feature, as in the evaluation report."""
    score, items = Score(), []
    for labels in read_labels((CORPUS / "datasets.jsonl").read_bytes()):
        linking = datarefs.link(PAPERS / labels.file, registry=STARTER_REGISTRY)
        own = by_feature(labels, linking)
        items += own
        score.mistakes += [f"{labels.file}: {mistake}" for item in own if (mistake := _linking_mistake(item))]
    reported = values(ratios(items))
    score.figures = {name: reported[name] or 0 for name in LINKING_FIGURES}
    found_without_record = [item for item in items if item.label and item.answers and not item.registered]
    score.figures["unregistered"] = _share([item.matched for item in found_without_record])
    return score


def _linking_mistake(item):
    if item.label is None:
        return f"{item.answers[0].mention.text} is no dataset"
    name, ranks = item.label.names[0], [answer.rank for answer in item.answers]
    if not item.answers:
        return f"{name} is missed"
    if not item.registered:
        return None if item.matched else f"{name} has no record, but is linked"
    if not any(answer.linked for answer in item.answers):
        return f"{name} has a record, but is called unregistered"
    return None if set(ranks) == {1} else f"{name} has its right record at the ranks {ranks}"


def score_references():
    """A reference is found if its whole text is. A field counts where the label or the found reference has it."""
    score, outcomes = Score(), defaultdict(list)
    labelled = extracted = right = 0
    for paper in map(json.loads, (CORPUS / "references.jsonl").read_text(encoding="utf-8").splitlines()):
        file, references = paper["file"], extract_references(read_path(PAPERS / paper["file"]))
        labelled, extracted = labelled + len(paper["references"]), extracted + len(references)
        unpaired = {_entry_key(reference.text): reference for reference in references}
        for label in paper["references"]:
            reference = unpaired.pop(_entry_key(label["text"]), None)
            if reference is None:
                score.mistakes.append(f"{file}: missed: {label['text']}")
                continue
            right += 1
            for name in FIELDS:
                wanted, given = _labelled_field(label, name), _extracted_field(reference, name)
                if wanted or given:
                    is_right = letters(wanted) == letters(given)
                    outcomes[name].append(is_right)
                    if not is_right:
                        score.mistakes.append(f"{file}: {name} is {wanted!r}, not {given!r}")
        score.mistakes += [f"{file}: no reference: {reference.text}" for reference in unpaired.values()]
    score.figures = {"reference_f": 2 * right / (labelled + extracted)}
    score.figures |= {name: _share(outcomes[name]) for name in FIELDS}
    return score


def _entry_key(text):
    return letters(_LIST_NUMBER.sub("", text))


def _labelled_field(label, name):
    value = label.get(name, "")
    return value if isinstance(value, str) else "; ".join(value)


def _extracted_field(reference, name):
    value = getattr(reference, name)
    return value if isinstance(value, str) else "; ".join(person.family for person in value)


def _share(outcomes):
    return sum(outcomes) / len(outcomes) if outcomes else 0


if __name__ == "__main__":
    for result in (score_linking(), score_references()):
        print(*result.mistakes, *(f"{name:<22}{value:.3f}" for name, value in result.figures.items()), "", sep="\n")
