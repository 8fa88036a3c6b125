"""Fills an open installation with made-up records and papers, without running the linker."""

import random

from django.db import transaction

from annotate.curation.counting import count_uses
from annotate.curation.state import Verdict
from annotate.library.search import list_paper
from annotate.models.judgments import Action, Decision, Link
from annotate.models.reviews import Review
from annotate.models.uses import StudyDecision
from annotate.uses.state import StudyVerdict
from annotate.uses.writing import write_uses
from datarefs.core.batches import batches
from datarefs.core.models.people import User
from datarefs.core.upserts import upsert
from linker.models.dictionary import Feature
from linker.models.papers import Paper, PaperText
from linker.models.records import Record, Study, search_words, study_words
from linker.models.suggestions import Mention
from linker.types import Role

RECORDS = 33_000
STUDIES = RECORDS // 3
MENTIONS = 20  # a paper; every second paper has half of them accepted, and every fourth is decided by study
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
    if paper.pk % 4 == 0:
        return
    action = Action.objects.create(paper=paper, user=user)
    if paper.pk % 2:
        _decide_by_mention(action, spans[::2], records)
    else:
        _decide_by_study(action, list(dict.fromkeys(studies)))
    write_uses(paper)
    Review.objects.filter(paper=paper).update(**count_uses(paper))


def _decide_by_mention(action: Action, judged: list[tuple[int, int, int]], records: list[int]) -> None:
    decisions = Decision.objects.bulk_create(
        Decision(
            paper=action.paper, action=action, start=start, end=end, quote="SURVEY", verdict=Verdict.ACCEPTED,
            accepted=[f"10.1000/{study}"],
        )
        for start, end, study in judged
    )  # fmt: skip
    Link.objects.bulk_create(
        Link(paper=action.paper, decision=decision, record_id=records[study - 1])
        for decision, (_, _, study) in zip(decisions, judged, strict=True)
    )


def _decide_by_study(action: Action, studies: list[int]) -> None:
    """Two are used and the others mentioned, and every second has a record."""
    rows, roles = Study.objects.in_bulk([f"s{study}" for study in studies], field_name="key"), list(Role)
    StudyDecision.objects.bulk_create(
        StudyDecision(
            paper=action.paper, action=action, study=rows[f"s{study}"], verdict=StudyVerdict.CONFIRMED,
            role=roles[at // 2].value, dois=[] if at % 2 else [f"10.1000/{study}"],
        )
        for at, study in enumerate(studies)
    )  # fmt: skip
