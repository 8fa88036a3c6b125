"""Links those papers again whose suggestions a change to registry or dictionary may have outdated."""

import re
import unicodedata

from datarefs.core.jobs import enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.papers.processing import link_paper
from linker.models.dictionary import Revision
from linker.models.papers import PaperText
from linker.models.suggestions import Mention, Run

_STEM = 6  # letters; few enough to survive inflection


def queue_relinking(user: User | None = None) -> Job:
    return enqueue(relink_affected, label="Link the affected papers again", key="relink", time_limit=86_400, user=user)


def relink_affected(job: Job) -> dict[str, int]:
    job.report(0, None, "Looking for affected papers")
    affected = affected_papers()
    for done, paper_id in enumerate(affected):
        job.report(done, len(affected), "Linking")
        if content := PaperText.objects.select_related("paper").filter(paper=paper_id).first():
            link_paper(content.paper, content)
    job.report(len(affected), len(affected))
    return {"papers": len(affected)}


def affected_papers() -> list[int]:
    registry = Revision.current(Revision.Subject.REGISTRY)
    revisions = Revision.objects.filter(subject=Revision.Subject.DICTIONARY).order_by("id")
    changed_in = {name: pk for pk, names in revisions.values_list("pk", "names").iterator() for name in names}
    stems = {name: _stem(name) for name in changed_in}
    affected = []
    for paper_id, registry_id, seen in list(Run.objects.order_by("pk").values_list("pk", "registry", "dictionary")):
        unseen = {name: stems[name] for name, revision in changed_in.items() if revision > seen}
        if registry_id != registry.pk or (unseen and _may_name(paper_id, unseen)):
            affected.append(paper_id)
    return affected


def _may_name(paper_id: int, stems: dict[str, str]) -> bool:
    """Errs towards yes: linking a paper once too often does no harm."""
    if not stems.keys().isdisjoint(Mention.objects.filter(paper=paper_id).values_list("feature", flat=True)):
        return True
    letters = _letters("".join(PaperText.objects.filter(paper=paper_id).values_list("text", flat=True)))
    return any(stem in letters for stem in stems.values())


def _stem(name: str) -> str:
    return max(map(_letters, name.split()), key=len, default="")[:_STEM]


def _letters(text: str) -> str:
    """Without marks and spaces, and with "ö", "oe" and "o" alike."""
    return re.sub(r"[\W_]+|(?<=[aou])e", "", unicodedata.normalize("NFKD", text.casefold()))
