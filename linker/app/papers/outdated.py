"""Whether a change to registry or dictionary has outdated a paper's suggestions. It errs towards yes."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from django.db.models import Q

from datarefs.core.batches import batches
from linker.app.papers.processing import queue_paper
from linker.detect.name_search import NameSearch
from linker.models.dictionary import Revision
from linker.models.papers import Paper, PaperText
from linker.models.suggestions import Mention, Run

# Beyond these, linking one paper again is quicker than finding out whether it is needed.
_MOST_REVISIONS = 500
_MOST_NAMES = 2_000

Seen = Mapping[str, int]  # the id of a revision of the registry, and one of the dictionary


class Changes:
    """Some revisions as one. Each name and study keeps the latest revisions that touched it."""

    def __init__(self, revisions: Iterable[Revision], *, with_ranks: bool = False) -> None:
        self.for_all: dict[str, int] = {}
        self.names: dict[str, dict[str, int]] = defaultdict(dict)
        self._features: dict[str, dict[str, int]] = defaultdict(dict)
        self._studies: dict[str, dict[str, int]] = defaultdict(dict)
        for revision in sorted(revisions, key=lambda revision: revision.pk):
            studies = revision.studies if with_ranks or revision.subject == Revision.Subject.REGISTRY else ()
            touched = [
                *([self.for_all] if revision.reach in (Revision.Reach.ALL, Revision.Reach.UNKNOWN) else []),
                *(self.names[name] for name in revision.names),
                *(self._features[name] for name in (*revision.names, *revision.features)),
                *(self._studies[key] for key in studies),
            ]
            for latest in touched:
                latest[revision.subject] = revision.pk

    def mentioning_papers(self) -> set[int]:
        """Those with a mention of a changed feature or study, whenever they were linked."""
        conditions = [Q(feature__in=batch) for batch in batches(self._features)]
        conditions += [Q(study__in=batch) for batch in batches(self._studies)]
        return {pk for met in conditions for pk in Mention.objects.filter(met).values_list("paper", flat=True)}

    def affect(self, paper_id: int, seen: Seen) -> bool:
        """The text is read last, and only for names that are news to the paper."""

        def is_news(latest: Mapping[str, int]) -> bool:
            return any(revision > seen[subject] for subject, revision in latest.items())

        if is_news(self.for_all):
            return True
        for feature, study in Mention.objects.filter(paper=paper_id).values_list("feature", "study").distinct():
            if is_news(self._features.get(feature, {})) or is_news(self._studies.get(study, {})):
                return True
        if not any(map(is_news, self.names.values())):
            return False
        text = PaperText.objects.filter(paper=paper_id).values_list("text", flat=True).first() or ""
        return any(is_news(self.names[name]) for name in self._search.names_in(text))

    @cached_property
    def _search(self) -> NameSearch:
        return NameSearch(self.names)


def seen_by(paper_ids: Iterable[int]) -> dict[int, Seen]:
    runs = Run.objects.filter(pk__in=paper_ids).values_list("pk", "registry", "dictionary")
    return {
        pk: {Revision.Subject.REGISTRY: registry, Revision.Subject.DICTIONARY: dictionary}
        for pk, registry, dictionary in runs
    }


def is_outdated(paper: Paper, *, with_ranks: bool = False) -> bool:
    """`with_ranks`, it also counts that a record of one of its studies has risen."""
    seen = seen_by([paper.pk]).get(paper.pk)
    if seen is None:
        return False
    registry, dictionary = (Q(subject=subject, pk__gt=pk) for subject, pk in seen.items())
    later = Revision.objects.filter(registry | dictionary)
    revisions = list((later if with_ranks else later.exclude(reach=Revision.Reach.RANKS))[: _MOST_REVISIONS + 1])
    if len(revisions) > _MOST_REVISIONS or sum(len(revision.names) for revision in revisions) > _MOST_NAMES:
        return True
    return bool(revisions) and Changes(revisions, with_ranks=with_ranks).affect(paper.pk, seen)


def update_if_outdated(paper: Paper, *, with_ranks: bool = False) -> bool:
    """For a paper that someone is about to work on. After a failure it is left to them to try again."""
    outdated = is_outdated(paper, with_ranks=with_ranks)
    if outdated and not paper.error:
        queue_paper(paper, keep_references=True)
    return outdated
