"""The datasets that papers name and the registry lacks."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from django.db.models import Count, Exists, OuterRef, QuerySet

from annotate.curation.state import Verdict
from annotate.library.search import terms_of
from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use
from annotate.uses.state import StudyVerdict
from linker.app.studies.membership import merges
from linker.app.studies.resolving import key_for_name, studies_by_key
from linker.models.records import search_words
from linker.models.suggestions import Mention
from linker.text.spelling import search_spellings
from linker.types import SURE


@dataclass
class Unregistered:
    study: int | None = None
    mentions_by_name: Counter[str] = field(default_factory=Counter)
    mentions_by_paper: Counter[int] = field(default_factory=Counter)
    confirmed_in: set[int] = field(default_factory=set)

    @property
    def names(self) -> list[str]:
        return sorted(self.mentions_by_name, key=lambda name: (-self.mentions_by_name[name], name))

    def add(self, name: str, paper: int, mentions: int, *, confirmed: bool) -> None:
        self.mentions_by_name[name] += mentions
        self.mentions_by_paper[paper] += mentions
        if confirmed:
            self.confirmed_in.add(paper)


def unregistered_datasets(hidden: QuerySet, query: str = "") -> list[Unregistered]:
    """What curators have confirmed without a record in reach, and what the linker calls so where nobody has decided."""
    terms = [search_spellings(term) for term in terms_of(query)]

    def fits(dataset: Unregistered) -> bool:
        return all(any(spelling in search_words(dataset.names) for spelling in term) for term in terms)

    found = filter(fits, _collect(hidden))
    return sorted(found, key=lambda each: (-len(each.mentions_by_paper), -len(each.confirmed_in), each.names))


def _collect(hidden: QuerySet) -> list[Unregistered]:
    named = _named(hidden)
    studies = studies_by_key({key for _, key, *_ in named})
    uses = Use.objects.filter(study__record_count=0).exclude(paper__in=hidden)
    used = {(paper, pk): name for paper, pk, name in uses.values_list("paper", "study", "study__name")}
    merged = merges()
    settling = StudyDecision.objects.exclude(verdict=StudyVerdict.OPEN).values_list("paper", "study")
    settled = {(paper, merged.get(pk, pk)) for paper, pk in settling} - used.keys()

    datasets: dict[int | str, Unregistered] = defaultdict(Unregistered)
    identity_of: dict[str, int | str] = {}
    for name, key, paper, count, confirmed in named:
        study = studies.get(key)
        has_gained_records = study and study.record_count and key.startswith("unregistered:")
        if has_gained_records or (study and not confirmed and (paper, study.pk) in settled):
            continue
        identity = identity_of.setdefault(name.casefold(), study.pk if study else key)
        datasets[identity].add(name, paper, count, confirmed=confirmed)
    for (paper, pk), name in used.items():
        identity = pk if pk in datasets else identity_of.get(name.casefold(), pk)
        datasets[identity].add(name, paper, 0, confirmed=True)
        datasets[identity].study = pk
    for identity, dataset in datasets.items():
        dataset.study = dataset.study or (identity if isinstance(identity, int) else None)
    return list(datasets.values())


def _named(hidden: QuerySet) -> list[tuple[str, str, int, int, bool]]:
    """A name, its study's key, a paper, its mentions there, and whether a curator has called them unregistered."""
    decided = Decision.objects.filter(
        paper=OuterRef("paper"), start__lt=OuterRef("end"), end__gt=OuterRef("start"), lost=False
    ).exclude(verdict=Verdict.OPEN)
    suspected = Mention.objects.filter(~Exists(decided), unregistered=True, confidence__gte=SURE)
    confirmed = Decision.objects.filter(verdict=Verdict.UNREGISTERED)
    named = []
    for rows in (suspected, confirmed):
        shown = rows.exclude(paper__in=hidden).values_list("feature", "study", "paper")
        for name, key, paper, count in shown.annotate(count=Count("id")):
            named.append((name, key or key_for_name(name), paper, count, rows is confirmed))
    return named
