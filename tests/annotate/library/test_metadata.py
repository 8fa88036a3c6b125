"""A paper's bibliographic fields: finding the incomplete ones, and reading files again."""

import io
from pathlib import Path

import pytest

from datarefs.core.jobs import run_pending
from linker.app.papers import rereading
from linker.app.papers.intake import add_paper
from linker.documents.model import PaperKind
from linker.models.papers import Paper, PaperText
from tests.annotate.curation.curation_client import ACCEPTED, CurationClient
from tests.annotate.library.listed_papers import listed_paper, titles

PAGE = """<html><meta name="citation_title" content="Turnout"><meta name="citation_author" content="Roe, Ada">
<meta name="citation_date" content="2012"><meta name="citation_journal_title" content="Sample Review">
<meta name="citation_volume" content="12"><meta name="citation_issue" content="{}">
<meta name="citation_publisher" content="Sample Press"><p>We use the ALLBUS 2010.</p></html>"""


def added(issue="3"):
    paper = add_paper(io.BytesIO(PAGE.format(issue).encode()), "turnout.html").paper
    run_pending()
    return Paper.objects.get(pk=paper.pk)


def read_again(api, *papers):
    job = api.post("/api/papers/read-metadata/", {"papers": [paper.pk for paper in papers]}).json()
    run_pending()
    return api.get(f"/api/jobs/{job['id']}/").json()["result"]


def test_files_and_papers_know_the_same_kinds():
    assert Paper.Kind.values == list(PaperKind)


@pytest.mark.parametrize(
    ("changes", "missing", "filters"),
    [
        ({}, [], []),
        ({"kind": "report", "container": ""}, [], []),
        ({"container": ""}, ["container"], ["incomplete"]),
        ({"kind": ""}, ["kind"], ["incomplete"]),
        ({"authors": []}, ["authors"], ["incomplete", "unpublishable"]),
        ({"title": "", "year": None}, ["title", "year"], ["incomplete", "unpublishable"]),
    ],
)
def test_the_filter_lists_the_papers_that_miss_a_field(api, changes, missing, filters):
    paper = listed_paper("Turnout", authors=["Roe"], year=2012)
    edited = api.patch(f"/api/papers/{paper.pk}/", {"kind": "article", "container": "Sample Review", **changes}).json()
    assert edited["missing"] == missing
    assert [name for name in ("incomplete", "unpublishable") if titles(api, metadata=name)] == filters


def test_reading_again_fills_what_is_empty_and_leaves_what_people_did(api, registry):
    paper = added(issue="3" * 51)
    assert (paper.kind, paper.container, paper.volume, paper.issue) == ("article", "Sample Review", "12", "")
    desk = CurationClient(api, paper)
    desk.act(desk.change("ALLBUS 2010", ACCEPTED))
    Paper.objects.update(year=None, container="", kind="")  # as an earlier release read it
    api.patch(f"/api/papers/{paper.pk}/", {"title": "Typed", "publisher": "", "container": ""})
    before = list(PaperText.objects.values()), list(paper.decisions.values())

    assert read_again(api, paper) == {"filled": 1, "unread": 0, "problems": []}

    paper.refresh_from_db()
    assert (paper.title, paper.publisher, paper.year, paper.container) == ("Typed", "", 2012, "Sample Review")
    assert (list(PaperText.objects.values()), list(paper.decisions.values())) == before
    assert read_again(api, paper)["filled"] == 0


def test_a_lost_file_is_named_and_the_others_are_read_in_turns(api, registry, monkeypatch):
    monkeypatch.setattr(rereading, "_SECONDS_AT_A_STRETCH", 0)
    lost, kept = added("lost"), added("kept")
    Path(lost.file.path).unlink()
    Paper.objects.update(volume="")
    outcome = read_again(api, lost, kept)
    assert (outcome["filled"], outcome["unread"]) == (1, 1)
    assert outcome["problems"][0].startswith("turnout.html: ")
