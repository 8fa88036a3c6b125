import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from annotate.models.reviews import Review
from linker.models.papers import Paper
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, CurationClient
from tests.annotate.library.listed_papers import listed_paper, titles


def test_search_ignores_case_accents_and_the_order_of_words(api):
    listed_paper("Ökonomie der Straße", authors=["Müller, Zoë"], year=2004, doi="10.1000/ABC")
    listed_paper("Growth of 100% in Oslo")
    for query in [
        "ökonomie", "OEKONOMIE", "O\u0308konomie", "strasse", "muller", "Mueller, Zoe", "müller 2004 straße",
        '"der Straße"', "https://doi.org/10.1000/abc", "doi: 10.1000/ABC",
    ]:  # fmt: skip
        assert titles(api, q=query) == ["Ökonomie der Straße"], query
    assert titles(api, q="%") == ["Growth of 100% in Oslo"]
    assert titles(api, q='"Straße der"') == titles(api, q="müller oslo") == titles(api, q="_") == []


def test_search_finds_an_umlaut_however_either_side_writes_it(api):
    written = ["Müller on Ökonomie", "Mueller on Oekonomie"]
    for title in [*written, "Muller on socioeconomic philosophy"]:
        listed_paper(title)
    for query in ["ökonomie", "oekonomie", "mueller"]:
        assert sorted(titles(api, q=query)) == sorted(written), query
    assert [len(titles(api, q=query)) for query in ("müller", "economic", "SOEP")] == [3, 1, 0]


def test_search_finds_a_mentioned_dataset_and_an_accepted_record_until_it_is_undone(api, make_paper):
    desk = CurationClient(api, make_paper("We use the ALLBUS 2010 here.", "a.txt"))
    make_paper("No data at all.", "b.txt")
    assert (titles(api, q="allbus"), titles(api, q=ALLBUS)) == (["a.txt"], [])
    desk.act(desk.change("ALLBUS", ACCEPTED))
    assert titles(api, q=ALLBUS) == titles(api, q="Bevölkerungsumfrage") == ["a.txt"]
    assert titles(api, study=Record.objects.get(key=ALLBUS).study_id) == ["a.txt"]
    desk.undo()
    assert titles(api, q=ALLBUS) == []


@pytest.fixture
def library(curator, make_user):
    listed_paper("busy", state=Paper.State.READING)
    listed_paper("Ärger", year=2001, mentions=5, open_mentions=2, assignee=curator)
    listed_paper("“done”", year=1999, mentions=3, finished_at=timezone.now(), assignee=make_user("colleague"))
    listed_paper("Crashed", state=Paper.State.FAILED)
    listed_paper("empty", lost_decisions=1)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, ["empty", "Crashed", "“done”", "Ärger", "busy"]),
        ({"status": "open"}, ["empty", "Ärger"]),
        ({"status": "finished"}, ["“done”"]),
        ({"status": "processing"}, ["busy"]),
        ({"status": "failed"}, ["Crashed"]),
        ({"mentions": "open"}, ["Ärger"]),
        ({"mentions": "decided"}, ["“done”"]),
        ({"mentions": "none"}, ["empty"]),
        ({"mentions": "attention"}, ["empty"]),
        ({"assignee": "me"}, ["Ärger"]),
        ({"assignee": "nobody", "status": "open"}, ["empty"]),
        ({"ordering": "title"}, ["Ärger", "busy", "Crashed", "“done”", "empty"]),
        ({"ordering": "year", "page_size": 2}, ["“done”", "Ärger"]),
        ({"ordering": "-year", "page_size": 2}, ["Ärger", "“done”"]),
        ({"ordering": "status"}, ["empty", "Ärger", "“done”", "busy", "Crashed"]),
        ({"ordering": "-open_mentions", "page_size": 1}, ["Ärger"]),
        ({"ordering": "assignee", "page_size": 2}, ["“done”", "Ärger"]),
    ],
)
def test_filters_and_order(api, library, query, expected):
    assert titles(api, **query) == expected


def test_counts_follow_every_filter_but_the_status(api, library):
    counts = api.get("/api/papers/counts/", {"assignee": "nobody", "status": "failed"}).json()
    assert counts == {"all": 3, "open": 1, "finished": 0, "processing": 1, "failed": 1}


def test_a_bad_filter_is_named(api):
    for name, value in {"status": "x", "ordering": "file", "assignee": "9" * 30, "study": "9" * 30, "q": "\0"}.items():
        response = api.get("/api/papers/", {name: value})
        assert (response.status_code, list(response.json())) == (400, [name])


def test_the_next_paper_is_ones_own_then_an_unassigned_one_and_never_a_colleagues(api, curator, make_user):
    listed_paper("theirs", open_mentions=1, assignee=make_user("colleague"))
    listed_paper("failed", state=Paper.State.FAILED)
    quiet = listed_paper("nothing found")
    first, second = listed_paper("first", open_mentions=1), listed_paper("second", open_mentions=1)
    mine = listed_paper("mine", open_mentions=1, assignee=curator)

    def following(**query):
        return api.get("/api/papers/next/", query).json()

    assert following() == {"id": mine.pk, "remaining": 4}
    assert following(q="second")["id"] == second.pk
    Review.objects.filter(paper=mine).update(finished_at=timezone.now())
    assert [following(after=paper.pk)["id"] for paper in (mine, first, second)] == [first.pk, second.pk, first.pk]
    Review.objects.filter(paper__in=[first, second]).update(finished_at=timezone.now())
    assert following()["id"] == quiet.pk
    assert following(after=quiet.pk) == {"id": None, "remaining": 0}


@pytest.mark.parametrize("route", ["", "counts/", "next/", "selection/"])
def test_the_number_of_queries_does_not_grow_with_the_library(api, curator, route):
    counts = []
    for papers in (1, 20):
        for _ in range(papers):
            listed_paper("A paper", assignee=curator, finished_by=curator)
        with CaptureQueriesContext(connection) as queries:
            assert api.get(f"/api/papers/{route}", {"q": "paper"}).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 5  # session, user, count, page and its publications
