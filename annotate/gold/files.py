"""Importing and exporting gold standards."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PureWindowsPath

from django.db import IntegrityError, transaction
from django.utils import timezone

from annotate.gold import GoldError
from annotate.gold.labels.json_lines import LONGEST_INSTRUCTIONS, to_json, write_labels
from annotate.gold.labels.model import PaperLabels, SpanLabel
from annotate.gold.labels.web_annotation import CHECKSUM, annotation_collection
from annotate.gold.marking import place_imported
from annotate.gold.studies import Studies, remember_whole_studies
from annotate.models.anchored import span_fields
from annotate.models.gold import LONGEST_STUDY_NAME, GoldStandard, Mark, Marking
from linker.app.papers.locking import lock_paper
from linker.models.papers import Paper

EXPORT_FORMATS = {
    "jsonl": ("application/jsonl", "jsonl"),
    "w3c": ('application/ld+json; profile="http://www.w3.org/ns/anno.jsonld"', "jsonld"),
}
UNKNOWN_LABELLER = "not stated"
_EARLY_ANNOTATIONS = (
    "Web Annotations from DataRefs 1.0.0 leave out the papers that name no dataset, and do not say which papers were"
    " assisted. Import the JSON Lines instead if you have them."
)


@dataclass(frozen=True)
class Imported:
    standard: GoldStandard
    papers: int
    problems: Sequence[str]


def export_lines(title: str, papers: Sequence[PaperLabels], export_format: str) -> Iterator[str]:
    if export_format == "w3c":
        yield json.dumps(annotation_collection(title, papers), ensure_ascii=False, indent=1) + "\n"
    else:
        yield from write_labels(papers)


class Library:
    """Finds the paper that labels are for: by its file's checksum, or else by the file's name."""

    def __init__(self) -> None:
        self._by_checksum: dict[str, int] = {}
        self._by_name: dict[str, list[int]] = defaultdict(list)
        for pk, checksum, name in Paper.objects.values_list("pk", "sha256", "file_name").iterator():
            self._by_checksum[checksum] = pk
            self._by_name[_bare_name(name)].append(pk)

    def matches(self, labels: PaperLabels) -> list[int]:
        exact = self._by_checksum.get(labels.sha256)
        return [exact] if exact else self._by_name.get(_bare_name(labels.file), [])


def _bare_name(path: str) -> str:
    return unicodedata.normalize("NFC", PureWindowsPath(path.strip()).name).casefold()


def import_labels(
    name: str, papers: Sequence[PaperLabels], labelled_by: str = "", *, is_sample: bool = False
) -> Imported:
    """Make a new gold standard. `labelled_by` is for the lines that do not say it themselves."""
    found, problems = _match(papers)
    if not found:
        raise GoldError(f"None of its papers can be found. {problems[0]} Add the papers to the library first.")
    if any(labels.file.startswith(CHECKSUM) for labels in papers):
        problems.append(_EARLY_ANNOTATIONS)
    instructions = "\n\n".join(dict.fromkeys(labels.instructions for labels in found.values() if labels.instructions))
    if len(instructions) > LONGEST_INSTRUCTIONS:
        raise GoldError(f"Its papers' instructions differ, and exceed {LONGEST_INSTRUCTIONS:,} characters together.")
    try:
        with transaction.atomic():
            assisted = all(labels.assisted for labels in found.values())
            standard = GoldStandard.objects.create(
                name=name, description=instructions, assisted=assisted, is_sample=is_sample
            )
            for pk, labels in found.items():
                problems += _add(standard, lock_paper(pk), labels, labelled_by)
    except IntegrityError:
        raise GoldError(f"There is a gold standard named “{name}” already. Choose another name.") from None
    return Imported(standard, len(found), problems)


def _match(papers: Sequence[PaperLabels]) -> tuple[Mapping[int, PaperLabels], list[str]]:
    library = Library()
    found: dict[int, PaperLabels] = {}
    problems = []
    for labels in papers:
        matches = library.matches(labels)
        if not matches:
            problems.append(f"“{labels.file}” is not in the library.")
        elif len(matches) > 1:
            problems.append(f"“{labels.file}” is the name of {len(matches)} papers; give its “sha256” too.")
        elif found.setdefault(matches[0], labels) != labels:
            raise GoldError(f"“{labels.file}” has two lines with different labels. Keep one.")
    return found, problems


def _add(standard: GoldStandard, paper: Paper, labels: PaperLabels, labelled_by: str) -> list[str]:
    marking = Marking.objects.create(
        gold_paper=standard.papers.create(paper=paper, language=labels.language),
        labelled_by=list(labels.labelled_by) or [labelled_by or UNKNOWN_LABELLER],
        datasets=to_json(labels).get("datasets"),
        assisted=labels.assisted,
        awaits_text=True,
        completed_at=timezone.now(),
    )
    Mark.objects.bulk_create(_marks(marking, labels.mentions))
    place_imported(paper)
    if paper.state == Paper.State.FAILED:
        return [f"“{labels.file}” could not be read, so it does not count: {paper.error}"]
    if lost := marking.marks.filter(lost=True).first():
        return [f"“{labels.file}” does not count until its marks are mended: “{lost.quote}” is not found in its text."]
    return []


def _marks(marking: Marking, spans: Sequence[SpanLabel]) -> list[Mark]:
    standard = marking.gold_paper.standard_id
    # The shortest list last: it is the least likely to hold further records beside the study's own.
    ordered = sorted(spans, key=lambda span: -len(span.dois))
    in_file = {doi.lower(): span.dois or (doi,) for span in ordered for doi in span.whole_studies}
    remember_whole_studies(standard, in_file, otherwise=in_file)
    marks = [_mark(marking, span) for span in spans]
    studies = Studies(standard, marks)
    for mark in marks:
        covered = {doi.lower() for one in mark.studies for doi in studies.whole(one)[1]}
        mark.dois = [doi for doi in mark.dois if doi.lower() not in covered]
    return marks


def _mark(marking: Marking, span: SpanLabel) -> Mark:
    mark = Mark(marking=marking, **span_fields(span.place), role=span.role)
    mark.dois, mark.studies = list(span.dois), list(span.whole_studies)
    if not mark.answered:
        mark.unregistered, mark.study_name = True, span.study[:LONGEST_STUDY_NAME]
        mark.study_key = span.study_key if span.study else ""
    return mark
