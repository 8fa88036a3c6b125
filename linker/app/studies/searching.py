"""Finding studies and records by their stored, folded words."""

from collections.abc import Iterable, Sequence

from django.db.models import Case, Q, When

from linker.app.studies.membership import merges
from linker.models.records import Study
from linker.text.spelling import search_spellings


def holding(terms: Iterable[str]) -> Q:
    """For a study or a record: every term is among its words, in any spelling."""
    return Q(*(Q(*(Q(words__contains=one) for one in search_spellings(term)), _connector=Q.OR) for term in terms))


def called(terms: Sequence[str]) -> Q:
    """For an unmerged study: the terms are among its names, or those of a study that was merged into it."""
    merged = merges()
    absorbed = Study.objects.exclude(merged_into=None).filter(holding(terms)).values_list("pk", flat=True)
    return holding(terms) | Q(pk__in={merged[pk] for pk in absorbed if pk in merged})


def closeness(terms: Sequence[str]) -> Case:
    """For ordering studies: "ESS" as a whole name, then where a name or word begins, then within "Business"."""
    typed = search_spellings(" ".join(terms))
    shapes = ("\n{}\n", "\n{}", " {}")
    steps = [Q(*(Q(words__contains=shape.format(one)) for one in typed), _connector=Q.OR) for shape in shapes]
    return Case(*(When(step, then=rank) for rank, step in enumerate([*steps, holding(terms)])), default=len(steps) + 1)
