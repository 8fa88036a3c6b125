"""Filters, order, counts and the next paper."""

from dataclasses import dataclass

from django.db.models import Case, Count, Expression, F, Q, QuerySet, When

from annotate.curation.access import visible_papers
from annotate.library.search import papers_matching
from annotate.models.uses import Use
from datarefs.core.models.people import User
from linker.app.studies.resolving import keys_of, surviving
from linker.models.papers import Paper
from linker.models.suggestions import Mention
from linker.types import SURE, Role

_READY = Q(state=Paper.State.READY)
STATUSES = {
    "open": _READY & Q(review__finished_at=None),
    "finished": _READY & Q(review__finished_at__isnull=False),
    "processing": ~Q(state__in=[Paper.State.READY, Paper.State.FAILED]),
    "failed": Q(state=Paper.State.FAILED),
}
MENTION_FILTERS = {
    "open": _READY & Q(review__open_mentions__gt=0),
    "decided": _READY & Q(review__open_mentions=0, review__mentions__gt=0),
    "none": _READY & Q(review__mentions=0),
    "attention": Q(review__lost_decisions__gt=0),
}
_UNPUBLISHABLE = Q(title="") | Q(authors=[]) | Q(year=None)
METADATA_FILTERS = {
    "incomplete": _READY & (_UNPUBLISHABLE | Q(kind="") | Q(kind__in=Paper.KINDS_IN_A_CONTAINER, container="")),
    "unpublishable": _READY & _UNPUBLISHABLE,
}
USE_FILTERS = {
    **{role.value: Q(role=role.value) for role in Role},
    "unconfirmed": Q(role_confirmed=False),
    "attention": Q(needs_attention=True),
}
FOUND = "found"  # the linker's sure mentions, whatever has been decided
ORDERINGS: dict[str, F | Expression] = {
    "added": F("id"),
    "changed": F("review__changed_at"),
    "title": F("listing__sort_title"),
    "year": F("year"),
    "status": Case(*(When(status, then=place) for place, status in enumerate(STATUSES.values()))),
    "open_mentions": F("review__open_mentions"),
    "datasets": F("review__datasets"),
    "studies_used": F("review__studies_used"),
    "assignee": F("review__assignee__username"),
}
_MAY_BE_MISSING = {"year", "assignee"}  # for the others, NULLS LAST would only keep PostgreSQL from using an index


@dataclass(frozen=True)
class Filters:
    q: str = ""
    status: str = ""
    mentions: str = ""
    assignee: str = ""  # a user's id, "me" or "nobody"
    study: int | None = None
    uses: str = ""  # of that study, if one is given
    metadata: str = ""
    ordering: str = "-added"


def papers_for(filters: Filters, user: User) -> QuerySet[Paper]:
    papers = _of_any_status(filters, user).filter(STATUSES.get(filters.status, Q()))
    name = filters.ordering.removeprefix("-")
    key = ORDERINGS[name]
    direction = key.desc if filters.ordering.startswith("-") else key.asc
    return papers.order_by(direction(nulls_last=name in _MAY_BE_MISSING or None), "-id")


def counts_for(filters: Filters, user: User) -> dict[str, int]:
    counts = {name: Count("id", filter=status) for name, status in STATUSES.items()}
    return _of_any_status(filters, user).aggregate(all=Count("id"), **counts)


def papers_to_review(filters: Filters, user: User, after: int) -> QuerySet[Paper]:
    """One's own first, then the unassigned; among them, those with open mentions first, going round from `after`."""
    papers = _of_any_status(filters, user).filter(STATUSES["open"]).exclude(pk=after)
    if not filters.assignee:
        papers = papers.filter(Q(review__assignee=user) | Q(review__assignee=None))
    sooner = [Q(review__assignee=user), Q(review__open_mentions__gt=0), Q(pk__gt=after)]
    return papers.order_by(*(Case(When(condition, then=0), default=1) for condition in sooner), "id")


def _of_any_status(filters: Filters, user: User) -> QuerySet[Paper]:
    papers = visible_papers(user).filter(papers_matching(filters.q), MENTION_FILTERS.get(filters.mentions, Q()))
    papers = papers.filter(METADATA_FILTERS.get(filters.metadata, Q()))
    if filters.assignee:
        assignee = {"me": user.pk, "nobody": None}.get(filters.assignee, filters.assignee)
        papers = papers.filter(Q(review__assignee=assignee))
    return papers.filter(_with_uses(filters)) if filters.uses or filters.study is not None else papers


def _with_uses(filters: Filters) -> Q:
    uses, found = Use.objects.all(), Mention.objects.filter(confidence__gte=SURE)
    if filters.study is not None:
        study = surviving([filters.study]).get(filters.study)
        if study is None:
            return Q(pk__in=[])
        uses, found = uses.filter(study=study), found.filter(study__in=keys_of(study))
    if filters.uses in USE_FILTERS:
        return Q(pk__in=uses.filter(USE_FILTERS[filters.uses]).values("paper"))
    suggested = Q(pk__in=found.values("paper"))
    return suggested if filters.uses == FOUND else suggested | Q(pk__in=uses.values("paper"))
