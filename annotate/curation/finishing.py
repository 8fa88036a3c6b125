"""Finishing a paper, and opening it again."""

from django.db import transaction
from django.utils import timezone

from annotate.models.judgments import Action
from annotate.models.reviews import Review
from datarefs.core.models.people import User
from linker.app.papers.locking import lock_paper
from linker.app.papers.outdated import update_if_outdated
from linker.models.papers import Paper


@transaction.atomic
def set_finished(paper: Paper, user: User, *, finished: bool) -> Review:
    """Saying it twice changes nothing, and adds nothing to the history."""
    lock_paper(paper.pk)
    review = Review.objects.select_for_update().get(paper=paper)
    if finished != bool(review.finished_at):
        review.finished_at, review.finished_by = (timezone.now(), user) if finished else (None, None)
        review.save()
        paper.actions.create(user=user, kind=Action.Kind.FINISH if finished else Action.Kind.REOPEN)
        if not finished:
            update_if_outdated(paper)
    return review
