"""Runs methods over a gold standard, and keeps the report."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict
from importlib.metadata import version as installed_version
from typing import Any

from django.db import transaction

from annotate import anchoring
from annotate.evaluation.scoring.comparing import THRESHOLD
from annotate.evaluation.scoring.report import Trial, results, trial
from annotate.evaluation.scoring.thesis_figures import PUBLISHED
from annotate.gold import GoldError
from annotate.gold.labels.model import PaperLabels
from annotate.gold.labels.names import record_key
from annotate.gold.versions import NOTHING_COUNTS, case_of, counting_papers
from annotate.models.evaluations import Evaluation
from annotate.models.gold import GoldStandard, GoldVersion
from datarefs.core.jobs import JobError, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.engine import current_engine
from linker.linking.methods import DEFAULT_METHOD
from linker.models.papers import PaperText
from linker.models.records import Record

FORMAT = 1

Report = dict[str, Any]


def start(standard: GoldStandard, version: GoldVersion | None, methods: Sequence[str], user: User) -> Evaluation:
    if not counting_papers(standard, version):
        raise GoldError(NOTHING_COUNTS)
    with transaction.atomic():
        run = Evaluation.objects.create(standard=standard, version=version, methods=list(methods), started_by=user)
        label = f"Evaluate on {version or standard}"
        run.job = enqueue(evaluate, {"run_id": run.pk}, label=label, time_limit=6 * 3600, user=user)
        run.save()
    return run


def evaluate(job: Job, run_id: int) -> None:
    run = Evaluation.objects.filter(pk=run_id).first()
    if run is None:
        return
    try:
        report = make_report(run.standard, run.version, run.methods, job.report)
    except GoldError as error:
        raise JobError(str(error)) from error
    Evaluation.objects.filter(pk=run_id).update(report=report, summary=summary_of(report))


def make_report(
    standard: GoldStandard, version: GoldVersion | None, methods: Sequence[str], on_progress: Callable[[int, int], None]
) -> Report:
    counting = counting_papers(standard, version)
    on_progress(0, len(counting))
    engines = [current_engine(method, lessons=False) for method in methods]
    trials: dict[str, list[Trial]] = {method: [] for method in methods}
    papers, labels = [], []
    study_of = _study_of_records()
    for done, one in enumerate(counting, 1):
        if case := case_of(one.paper, standard, version):
            for engine in engines:
                linking = engine.linker.link(case.document)
                compared = trial(one.paper.pk, case.document.text, case.labels, linking, study_of)
                trials[engine.method].append(compared)
            labels.append(case.labels)
            papers.append(
                {
                    "id": one.paper.pk,
                    "title": str(one.paper),
                    "file": case.labels.file,
                    "text_revision": case.text_revision,
                }
            )
        on_progress(done, len(counting))
    if not papers:
        raise GoldError(NOTHING_COUNTS)
    labellers = Counter(name for one in labels for name in one.labelled_by)
    return {
        "format": FORMAT,
        "standard": standard.name,
        "version": version.number if version else None,
        "papers": papers,
        "papers_left_out": 0 if version else max(0, standard.papers.count() - len(papers)),
        "assisted_papers": sum(one.assisted for one in labels),
        "labelled_by": [name for name, _ in labellers.most_common()],
        "threshold": THRESHOLD,
        "datarefs": installed_version("datarefs"),
        "records": engines[0].registry.size,
        "registry_revision": engines[0].registry.pk,
        "dictionary_revision": engines[0].dictionary.pk,
        **asdict(results(trials, _listed(labels))),
        "published": PUBLISHED,
    }


def _study_of_records() -> dict[str, str]:
    """One grouping for all methods, since the baseline has none of its own."""
    linker = current_engine(DEFAULT_METHOD, lessons=False).linker
    return {record_key(doi): study.key for study in linker.studies() for doi in study.dois}


def _listed(papers: Sequence[PaperLabels]) -> set[str]:
    labelled = [span.dois for paper in papers for span in paper.mentions]
    labelled += [dataset.dois for paper in papers for dataset in paper.datasets or ()]
    wanted = {record_key(doi) for dois in labelled for doi in dois}
    return wanted.intersection(map(record_key, Record.objects.listed().values_list("key", flat=True).iterator()))


def summary_of(report: Report) -> dict[str, Any]:
    return {
        "papers": len(report["papers"]),
        "methods": [
            {"method": one["method"], "units": {unit: own["figures"] for unit, own in one["units"].items()}}
            for one in report["methods"]
        ],
    }


def follow_corrections(report: Report) -> None:
    """Move the mistakes to where their quotes stand today, so that a click opens the right place."""
    revisions = {paper["id"]: paper["text_revision"] for paper in report["papers"]}
    corrected = PaperText.objects.filter(revision__gt=1).values_list("paper", "revision")
    for paper in (paper for paper, revision in corrected if revisions.get(paper, revision) != revision):
        text = PaperText.objects.values_list("text", flat=True).get(paper=paper)
        for mistake in (mistake for method in report["methods"] for mistake in method["mistakes"]):
            if mistake["paper"] == paper and mistake["start"] is not None:
                place = anchoring.Quote(mistake["start"], mistake["quote"], mistake["prefix"], mistake["suffix"])
                start = anchoring.locate(place, text)
                mistake["start"], mistake["end"] = start, None if start is None else start + len(place.text)
