"""The studies, with how many papers use, mention or cite each."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from django.db.models import Case, Count, Expression, F, OuterRef, Q, QuerySet, Subquery, When
from django.db.models.functions import Lower

from annotate.library.search import terms_of
from annotate.models.uses import StudyDecision, Use, UseRecord
from annotate.studies.refining import to_refine
from datarefs.core.batches import batches
from linker.app.studies.membership import merges
from linker.app.studies.resolving import keys_by_study
from linker.app.studies.searching import called, closeness, holding
from linker.models.records import Record, Study
from linker.models.suggestions import Mention
from linker.types import SURE, Role

ORDERINGS: dict[str, F | Expression] = {
    "name": Lower("name"),
    "records": F("record_count"),
    "papers": F("papers"),
    "mentioned": F("mentioned"),
    "cited": F("cited"),
    "found_in": F("found_in"),
}


def studies_for(hidden: QuerySet) -> QuerySet[Study]:
    """The unmerged studies with their counts of papers. `papers` are those that use it."""
    uses = Use.objects.exclude(paper__in=hidden)
    return studies_with_users(hidden).annotate(
        mentioned=_count_papers(uses.filter(role=Role.MENTIONED)),
        cited=_count_papers(uses.filter(role=Role.BIBLIOGRAPHY)),
        unconfirmed=_count_papers(uses.filter(role_confirmed=False)),
        to_refine=_count_papers(to_refine(uses)),
        found_in=_count_found(Mention.objects.filter(confidence__gte=SURE).exclude(paper__in=hidden)),
    )


def studies_with_users(hidden: QuerySet) -> QuerySet[Study]:
    """With `papers` alone, which is quick enough for each keystroke."""
    uses = Use.objects.filter(role=Role.USED).exclude(paper__in=hidden)
    return Study.objects.unmerged().annotate(papers=_count_papers(uses))


def not_to_list(hidden: QuerySet) -> Q:
    """For a study: its name would give these papers away, or it is a name from a paper that nobody has confirmed."""
    uses, decisions = Use.objects.values("study"), StudyDecision.objects.filter(paper__in=hidden)
    theirs = Q(pk__in=uses.filter(paper__in=hidden)) | Q(pk__in=decisions.values("study"))
    unlisted = Q(origin__in=[Study.Origin.PAPER, Study.Origin.CURATOR], record_count=0)
    unconfirmed = Q(origin=Study.Origin.PAPER, named=False, ours=False) & ~Q(pk__in=set(merges().values()))
    return unlisted & (theirs | unconfirmed) & ~Q(pk__in=uses.exclude(paper__in=hidden))


def search_studies(hidden: QuerySet, search: Mapping[str, Any]) -> QuerySet[Study]:
    studies = studies_for(hidden).exclude(not_to_list(hidden))
    wanted = {"ours": Q(ours=True), "has_records": Q(record_count__gt=0), "to_refine": Q(to_refine__gt=0)}
    for name, condition in wanted.items():
        if search[name] is not None:
            studies = studies.filter(condition if search[name] else ~condition)
    key = ORDERINGS[search["ordering"].removeprefix("-")]
    order: list[Expression | str] = [key.desc() if search["ordering"].startswith("-") else key.asc()]
    if terms := terms_of(search["q"]):
        by_record = Q(pk__in=Record.objects.filter(holding(terms)).values("study"))
        pasted = UseRecord.objects.filter(record__in=Record.objects.filter(holding(terms), study=None))
        pasted = pasted.exclude(use__paper__in=hidden)
        studies = studies.filter(called(terms) | by_record | Q(pk__in=pasted.values("use__study")))
        order += [closeness(terms)]
    return studies.order_by(*order, F("found_in").desc(), "-record_count", "pk")


def records_of(study: Study, hidden: QuerySet, query: str = "") -> QuerySet[Record]:
    """Its own, also the withdrawn ones, and the pasted DOIs in its uses."""
    links = UseRecord.objects.filter(use__study=study).exclude(use__paper__in=hidden)
    own = Record.objects.filter(Q(study=study) | Q(pk__in=links.values("record")), holding(terms_of(query)))
    papers = _count_papers(links.filter(use__role=Role.USED), "record", paper="use")
    return own.annotate(papers=papers).order_by("-papers", "title", "key")


def papers_by_year(uses: QuerySet[Use]) -> list[dict[str, int | None]]:
    counts = uses.values(year=F("paper__year")).annotate(papers=Count("paper", distinct=True))
    return [
        {"year": count["year"], "papers": count["papers"]} for count in counts.order_by(F("year").asc(nulls_last=True))
    ]


def _count_papers(rows: QuerySet, field: str = "study", outer: str = "pk", paper: str = "paper") -> Case:
    """Counted only for the few that have any."""
    own = rows.filter(**{field: OuterRef(outer)}).values(field).annotate(count=Count(paper, distinct=True))
    return Case(When(Q(**{f"{outer}__in": rows.values(field)}), then=Subquery(own.values("count"))), default=0)


def _count_found(mentions: QuerySet[Mention]) -> Case:
    """The few studies that mentions name by a further key, as after a merge, are counted here and not in SQL."""
    merged = merges()
    further = Study.objects.filter(Q(other_keys__key__in=mentions.values("study")) | ~Q(merged_into=None))
    keys = keys_by_study({merged.get(pk, pk) for pk in further.values_list("pk", flat=True)})
    study_of = {key: study for study, own in keys.items() for key in own}
    papers: dict[int, set[int]] = defaultdict(set)
    for batch in batches(study_of):
        for key, paper in mentions.filter(study__in=batch).values_list("study", "paper").distinct():
            papers[study_of[key]].add(paper)
    whens = (When(pk=study, then=len(own)) for study, own in papers.items())
    return Case(*whens, default=_count_papers(mentions, outer="key"))
