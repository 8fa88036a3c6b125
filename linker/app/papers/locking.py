"""Whatever changes a paper's text, mentions, decisions, marks or references first locks the paper, and only then any
other row. With one order for all, no two transactions wait for each other."""

from linker.models.papers import Paper


def lock_paper(paper_id: int) -> Paper:
    """The paper as it is now, held until the transaction ends. Raises `Paper.DoesNotExist` if it was deleted."""
    return Paper.objects.select_for_update().get(pk=paper_id)


def lock_paper_if_present(paper_id: int) -> Paper | None:
    try:
        return lock_paper(paper_id)
    except Paper.DoesNotExist:
        return None
