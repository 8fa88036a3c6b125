"""The datasets that papers name and the registry lacks."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from django.db.models import Count, Exists, OuterRef, QuerySet

from annotate.curation.state import Verdict
from annotate.library.search import terms_of
from annotate.models.judgments import Decision
from linker.models.suggestions import Mention
from linker.text.spelling import fold_for_search
from linker.types import SURE


@dataclass
class Unregistered:
    mentions_by_name: Counter[str] = field(default_factory=Counter)
    mentions_by_paper: Counter[int] = field(default_factory=Counter)
    confirmed_in: set[int] = field(default_factory=set)

    @property
    def names(self) -> list[str]:
        return sorted(self.mentions_by_name, key=lambda name: (-self.mentions_by_name[name], name))


def unregistered_datasets(hidden: QuerySet, query: str = "") -> list[Unregistered]:
    """What curators have called unregistered, and what the linker calls so where nobody has decided yet."""
    decided = Decision.objects.filter(
        paper=OuterRef("paper"), start__lt=OuterRef("end"), end__gt=OuterRef("start"), lost=False
    ).exclude(verdict=Verdict.OPEN)
    suspected = Mention.objects.filter(~Exists(decided), unregistered=True, confidence__gte=SURE)
    confirmed = Decision.objects.filter(verdict=Verdict.UNREGISTERED)

    datasets: dict[str, Unregistered] = defaultdict(Unregistered)
    study_of: dict[str, str] = {}
    for rows in (suspected, confirmed):
        shown = rows.exclude(paper__in=hidden).values_list("feature", "study", "paper")
        for name, study, paper, count in shown.annotate(count=Count("id")):
            dataset = datasets[study_of.setdefault(name.casefold(), study or name.casefold())]
            dataset.mentions_by_name[name] += count
            dataset.mentions_by_paper[paper] += count
            if rows is confirmed:
                dataset.confirmed_in.add(paper)

    terms = [fold_for_search(term) for term in terms_of(query)]
    found = [each for each in datasets.values() if all(term in fold_for_search(" ".join(each.names)) for term in terms)]
    return sorted(found, key=lambda each: (-len(each.mentions_by_paper), -len(each.confirmed_in), each.names))
