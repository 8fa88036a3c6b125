"""The registry by study, with the papers that are linked to each."""

import json
import unicodedata

from django.db.models import Case, Count, Expression, F, OuterRef, Q, QuerySet, Subquery, TextField, When
from django.db.models.functions import Cast, Lower

from annotate.library.search import terms_of
from annotate.models.judgments import Link
from linker.models.records import Record, Study
from linker.models.suggestions import Mention
from linker.types import SURE

ORDERINGS: dict[str, F | Expression] = {
    "name": Lower("name"),
    "records": F("record_count"),
    "papers": F("papers"),
    "found_in": F("found_in"),
}


def studies_for(hidden: QuerySet, query: str = "", ordering: str = "-papers") -> QuerySet[Study]:
    """Each has `papers`, those linked to it, and `found_in`, those in which the linker sees it."""
    studies = Study.objects.annotate(
        papers=_count_papers(Link.objects.exclude(paper__in=hidden), "record__study", "pk"),
        found_in=_count_papers(Mention.objects.filter(confidence__gte=SURE).exclude(paper__in=hidden), "study", "key"),
    )
    key = ORDERINGS[ordering.removeprefix("-")]
    order: list[Expression | str] = [key.desc() if ordering.startswith("-") else key.asc()]
    if terms := terms_of(query):
        by_name = Q(*(_holds("name", term) for term in terms))
        studies = studies.filter(by_name | Q(pk__in=records_matching(query).values("study")))
        order += [Case(When(by_name, then=0), default=1)]
    return studies.order_by(*order, "-found_in", "-record_count", "pk")


def records_of(study: Study, hidden: QuerySet, query: str = "") -> QuerySet[Record]:
    papers = Count("links__paper", filter=~Q(links__paper__in=list(hidden)), distinct=True)
    records = records_matching(query).filter(study=study).annotate(papers=papers)
    return records.order_by("-papers", "title", "key")


def records_matching(query: str) -> QuerySet[Record]:
    texts = {"all_titles": Cast("titles", TextField()), "numbers": Cast("archive_numbers", TextField())}
    return Record.objects.alias(**texts).filter(*(_record_holds(term) for term in terms_of(query)))


def papers_by_year(links: QuerySet[Link]) -> list[dict[str, int | None]]:
    counts = links.values(year=F("paper__year")).annotate(papers=Count("paper", distinct=True))
    return [
        {"year": count["year"], "papers": count["papers"]} for count in counts.order_by(F("year").asc(nulls_last=True))
    ]


def _count_papers(rows: QuerySet[Link] | QuerySet[Mention], field: str, study_field: str) -> Case:
    """Counted only for the few studies that have any."""
    own = rows.filter(**{field: OuterRef(study_field)}).values(field).annotate(count=Count("paper", distinct=True))
    has_any = Q(**{f"{study_field}__in": rows.values(field)})
    return Case(When(has_any, then=Subquery(own.values("count"))), default=0)


def _record_holds(term: str) -> Q:
    # SQLite keeps JSON with its non-ASCII letters escaped, PostgreSQL does not.
    escaped = {json.dumps(spelling)[1:-1] for spelling in _spellings(term)} - _spellings(term)
    in_escaped = Q(*(Q(all_titles__icontains=spelling) for spelling in escaped), _connector=Q.OR)
    return _holds("all_titles", term) | in_escaped | Q(key__contains=term.lower()) | Q(numbers__icontains=term)


def _holds(field: str, term: str) -> Q:
    return Q(*(Q(**{f"{field}__icontains": spelling}) for spelling in _spellings(term)), _connector=Q.OR)


def _spellings(term: str) -> set[str]:
    """SQLite ignores the case of ASCII letters only."""
    term = unicodedata.normalize("NFC", term)
    return {term} if term.isascii() else {term, term.lower(), term.title(), term.upper()}
