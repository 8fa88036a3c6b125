"""Fills an open installation with made-up records and papers, without running the linker."""

import random

from django.db import transaction

from annotate.curation.state import Verdict
from annotate.library.search import list_paper
from annotate.models.judgments import Action, Decision, Link
from annotate.models.reviews import Review
from annotate.models.uses import Use, UseRecord
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from datarefs.core.upserts import upsert
from linker.models.dictionary import Feature
from linker.models.papers import Paper, PaperText
from linker.models.records import Record, Study, search_words, study_words
from linker.models.suggestions import Mention

RECORDS = 33_000
STUDIES = RECORDS // 3
MENTIONS = 20  # a paper; every second paper has half of them accepted
_WORDS = ("Arbeit", "Bildung", "Familie", "Vertrauen", "Wahlen", "Ungleichheit", "Migration", "Gesundheit", "Wandel")
_SENTENCE = "We use the SURVEY for this part of the analysis. "
_START, _END = 11, 17


@transaction.atomic
def add_registry(records: int = RECORDS) -> None:
    """With a study and a feature for every three records. In an empty installation, ids count from 1."""
    studies = range(1, records // 3 + 1)
    rows = [
        {"key": f"s{n}", "name": f"Study {n}", "words": study_words([f"Study {n}"]), "record_count": 3} for n in studies
    ]
    upsert(Study, rows, unique=["key"])
    features = [
        {"text": f"Study {n}", "kind": "phrase", "origin": "extracted", "title_count": 3, "titles": [_title(n)]}
        for n in studies
    ]
    upsert(Feature, features, unique=["text", "kind", "origin"])
    ids = list(Study.objects.order_by("pk").values_list("pk", flat=True))
    for numbers in batches(range(1, records + 1)):
        upsert(Record, [_record(n, study=ids[(n - 1) % len(ids)]) for n in numbers], unique=["key"])


def _title(number: int) -> str:
    return f"Bevölkerungsumfrage zu {_WORDS[number % len(_WORDS)]} {1980 + number % 40}"


def _record(number: int, study: int) -> dict[str, object]:
    doi, title = f"10.1000/{number}", _title(number)
    texts = {"title": title, "titles": [[title, "de"]], "words": search_words([title, doi])}
    return {"key": doi, "doi": doi, **texts, "study_id": study, "grouped_in_id": study}


@transaction.atomic
def add_papers(numbers: range, user: User) -> None:
    papers = Paper.objects.bulk_create(_paper(number) for number in numbers)
    PaperText.objects.bulk_create(PaperText(paper=paper, text=_SENTENCE * 200, layout={}) for paper in papers)
    Review.objects.bulk_create(
        Review(
            paper=paper, mentions=MENTIONS, open_mentions=paper.pk % MENTIONS, assignee=None if paper.pk % 3 else user
        )
        for paper in papers
    )
    records = list(Record.objects.order_by("pk").values_list("pk", flat=True))
    for paper in papers:
        _link(paper, user, records)
        list_paper(paper)


def _paper(number: int) -> Paper:
    chance = random.Random(number)
    return Paper(
        title=" ".join(chance.sample(_WORDS, 5)),
        authors=[chance.choice(["Müller-Institut", "Institut für Sozialforschung", "Data Archive"])],
        year=chance.randrange(1990, 2025),
        file_name=f"{number}.pdf",
        sha256=f"{number:064}",
        size=1,
        state=Paper.State.READY,
    )


def _link(paper: Paper, user: User, records: list[int]) -> None:
    chance = random.Random(paper.pk)
    studies = [min(STUDIES, int(chance.paretovariate(0.5))) for _ in range(4)]  # a few are in most papers
    spans = [(n * len(_SENTENCE) + _START, n * len(_SENTENCE) + _END, studies[n % 4]) for n in range(MENTIONS)]
    Mention.objects.bulk_create(
        Mention(
            paper=paper, start=start, end=end, text="SURVEY", feature=f"Study {study}", study=f"s{study}",
            confidence=0.9, unregistered=study % 3 == 2, ranking=0,
        )
        for start, end, study in spans
    )  # fmt: skip
    if paper.pk % 2:
        action, judged = Action.objects.create(paper=paper, user=user), spans[::2]
        decisions = Decision.objects.bulk_create(
            Decision(paper=paper, action=action, start=start, end=end, quote="SURVEY", verdict=Verdict.ACCEPTED)
            for start, end, _ in judged
        )
        Link.objects.bulk_create(
            Link(paper=paper, decision=decision, record_id=records[study - 1])
            for decision, (_, _, study) in zip(decisions, judged, strict=True)
        )
        for record in Record.objects.filter(links__paper=paper).distinct():
            said = {"role": "used", "role_confirmed": False, "decided_by": user, "decided_at": action.created_at}
            use, _ = Use.objects.get_or_create(paper=paper, study_id=record.study_id, defaults=said)
            UseRecord.objects.create(use=use, record=record)
