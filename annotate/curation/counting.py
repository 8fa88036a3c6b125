"""Keeps the counts of a paper's review in line with its mentions, decisions and uses."""

from collections.abc import Iterable, Sequence

from django.db.models import Count, Q
from django.utils import timezone

from annotate.curation.overview import Highlight, highlights, needing_attention
from annotate.curation.state import Verdict
from annotate.models.judgments import Decision
from annotate.models.reviews import Review
from annotate.uses.settling import Settling
from linker.models.papers import Paper
from linker.types import Role


def recount(paper: Paper, decisions: Iterable[Decision] | None = None) -> None:
    """Whoever has all the paper's decisions at hand passes them."""
    decisions = list(paper.decisions.all() if decisions is None else decisions)
    shown = highlights(paper.mentions.only("paper", "start", "end", "confidence", "study"), decisions)
    settled = _settled(paper, shown)
    counted = [at for at, highlight in enumerate(shown) if not highlight.doubtful or settled.get(at)]
    counts = {
        "mentions": len(counted),
        "open_mentions": sum(shown[at].verdict == Verdict.OPEN and at not in settled for at in counted),
        "lost_decisions": len(needing_attention(decisions)),
        **count_uses(paper),
    }
    Review.objects.filter(paper=paper).update(**counts, changed_at=timezone.now())


def count_uses(paper: Paper) -> dict[str, int]:
    return paper.uses.aggregate(
        studies=Count("id", distinct=True),
        studies_used=Count("id", distinct=True, filter=Q(role=Role.USED.value)),
        datasets=Count("records", distinct=True),
    )


def _settled(paper: Paper, shown: Sequence[Highlight]) -> dict[int, bool]:
    """The places of the highlights that a decision on their study settles, and whether it confirms the study."""
    study_decisions = list(paper.study_decisions.all())
    if not study_decisions:
        return {}
    settling = Settling(shown, study_decisions)
    standings = (settling.settled_by(paper.pk, highlight) for highlight in shown)
    return {at: standing.state.confirmed for at, standing in enumerate(standings) if standing}
