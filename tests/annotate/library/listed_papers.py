import uuid

from annotate.models.reviews import Review
from linker.models.papers import Paper


def listed_paper(title, *, state=Paper.State.READY, authors=(), year=None, doi="", **review):
    """A paper with no file, for lists."""
    paper = Paper.objects.create(
        title=title, authors=list(authors), year=year, doi=doi, state=state, sha256=uuid.uuid4().hex, size=1
    )
    Review.objects.create(paper=paper, **review)
    return paper


def titles(api, **query):
    return [paper["title"] or paper["file_name"] for paper in api.get("/api/papers/", query).json()["results"]]
