"""The registry by study, with the papers that are linked to each."""

from django.db.models import Case, Count, Expression, F, OuterRef, Q, QuerySet, Subquery, When
from django.db.models.functions import Lower

from annotate.library.search import terms_of
from annotate.models.judgments import Link
from linker.app.studies.searching import called, closeness, holding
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
    studies = Study.objects.unmerged().annotate(
        papers=_count_papers(Link.objects.exclude(paper__in=hidden), "record__study", "pk"),
        found_in=_count_papers(Mention.objects.filter(confidence__gte=SURE).exclude(paper__in=hidden), "study", "key"),
    )
    key = ORDERINGS[ordering.removeprefix("-")]
    order: list[Expression | str] = [key.desc() if ordering.startswith("-") else key.asc()]
    if terms := terms_of(query):
        studies = studies.filter(called(terms) | Q(pk__in=Record.objects.filter(holding(terms)).values("study")))
        order += [closeness(terms)]
    return studies.order_by(*order, "-found_in", "-record_count", "pk")


def records_of(study: Study, hidden: QuerySet, query: str = "") -> QuerySet[Record]:
    papers = Count("links__paper", filter=~Q(links__paper__in=list(hidden)), distinct=True)
    records = study.records.filter(holding(terms_of(query))).annotate(papers=papers)
    return records.order_by("-papers", "title", "key")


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
