"""The API keeps assessors blind, whatever their role."""

import re

import pytest

from annotate.models.lessons import Lesson
from datarefs.core.jobs import run_pending
from datarefs.core.models.people import Role
from linker.models.dictionary import Feature
from linker.models.records import Record
from tests.annotate.curation.curation_client import ACCEPTED, ALLBUS, NOT_A_DATASET, CurationClient
from tests.annotate.uses.card_client import CardClient, confirmed
from tests.api_routes import api_routes


@pytest.fixture
def judged(paper, api):
    desk = CurationClient(api, paper)
    assert desk.act(desk.change("ALLBUS", ACCEPTED), desk.change("SOEP", NOT_A_DATASET)).status_code == 200
    run_pending()
    return paper


@pytest.fixture
def blind_admin(make_assessor):
    return make_assessor("blind", Role.ADMIN)


def test_an_assessor_gets_the_text_and_their_own_marks_only(judged, first, second, make_standard):
    make_standard([judged], [first, second])
    second.complete({"ALLBUS": ALLBUS})
    marking = first.get()
    assert (marking["marks"], marking["suggestions"], marking["records"]) == ([], [], {})
    assert [first.api.get(second.url + part).status_code for part in ("", "text/", "original/")] == [404] * 3
    assert first.api.put(second.url, {"revision": 2, "marks": []}).status_code == 404


def test_every_route_of_the_paper_is_closed_until_the_marking_is_complete(judged, blind_admin, make_standard):
    make_standard([judged], [blind_admin])
    routes = [route for method, route in api_routes() if method == "GET" and route.startswith("/api/papers/<")]
    urls = [re.sub("<.*?>", str(judged.pk), route) + "?start=0&end=5" for route in routes]
    assert len(urls) >= 8
    assert [url for url in urls if blind_admin.api.get(url).status_code != 403] == []
    blind_admin.complete()
    assert [url for url in urls if blind_admin.api.get(url).status_code == 403] == []


def test_lists_leave_the_paper_out_until_the_marking_is_complete(judged, blind_admin, make_standard):
    make_standard([judged], [blind_admin])
    study = Record.objects.get(doi=ALLBUS).study_id
    lesson = Lesson.objects.get(subject=ALLBUS)
    feature = Feature.objects.filter(text="ALLBUS").first()

    def seen():
        def get(url):
            return blind_admin.api.get(f"/api/{url}").json()

        return [
            get("papers/?q=ALLBUS")["count"],
            get("papers/counts/")["all"],
            get(f"datasets/{study}/")["papers"],
            get(f"datasets/{study}/")["found_in"],
            get(f"studies/{study}/")["papers"],
            get("studies/search/?q=ALLBUS")[0]["papers"],
            get(f"datasets/{study}/papers/")["count"],
            get(f"datasets/{study}/records/")["results"][0]["papers"],
            get("datasets/unregistered/")["count"],
            len(get("evaluations/curators/")["rejected_names"]),
            f'"/papers/{judged.pk}"' in blind_admin.api.get(f"/admin/annotate/lesson/{lesson.pk}/change/").text,
            f'"/papers/{judged.pk}?' in blind_admin.api.get(f"/admin/linker/feature/{feature.pk}/change/").text,
        ]

    assert seen() == [0] * 12
    blind_admin.complete()
    assert seen() == [1] * 12


def test_other_marks_exports_and_reports_are_closed_too(judged, first, second, blind_admin, make_standard):
    done = make_standard([judged], [first, second], name="Done")
    first.complete({"ALLBUS": ALLBUS})
    second.complete({"ALLBUS": ALLBUS})
    run = done.evaluate()["id"]
    make_standard([judged], [blind_admin])
    get = blind_admin.api.get
    closed = [first.url, f"{done.url}export/", f"/api/evaluations/{run}/", f"/api/evaluations/{run}/download/"]
    assert [get(url).status_code for url in closed] == [403] * 4
    assert (get("/api/evaluations/").json(), get(f"{done.url}agreement/").json()["pairs"]) == ([], [])
    assert [one["marks"] for one in get(done.url).json()["papers"][0]["markings"]] == [None, None]
    blind_admin.complete()
    assert [get(url).status_code for url in closed] == [200] * 4
    assert blind_admin.api.delete(f"{first.url}completion/").status_code == 403


def test_an_assisted_standard_shows_suggestions_and_the_report_says_so(judged, first, make_standard):
    standard = make_standard([judged], [first])
    standard.api.patch(standard.url, {"assisted": True})
    assert standard.api.patch(standard.url, {"assisted": False}).status_code == 400
    assert len(first.get()["suggestions"]) == 3
    blind = make_standard([judged], [first], name="Blind")
    assert first.get()["suggestions"] == []
    standard.api.delete(blind.url)
    first.complete()
    assert standard.evaluate()["report"]["assisted_papers"] == 1


def test_a_curator_who_reopens_a_marking_is_no_longer_counted_as_blind(paper, blind_admin, make_standard):
    standard = make_standard([paper], [blind_admin])
    blind_admin.complete()
    assert standard.evaluate()["report"]["assisted_papers"] == 0
    blind_admin.reopen()
    blind_admin.complete()
    assert standard.evaluate()["report"]["assisted_papers"] == 1


def test_a_curator_who_has_decided_a_paper_is_not_its_blind_assessor(paper, first, blind_admin, make_standard):
    desk = CurationClient(blind_admin.api, paper)
    desk.act(desk.change("ALLBUS", ACCEPTED))
    standard = make_standard([paper], [first, blind_admin])
    assert [one["assisted"] for one in standard.get()["papers"][0]["markings"]] == [False, True]
    assert (blind_admin.get()["counts_as_assisted"], blind_admin.get()["suggestions"]) == (True, [])
    first.complete()
    blind_admin.complete()
    assert standard.evaluate()["report"]["assisted_papers"] == 1


def test_nor_is_one_who_has_decided_only_a_study(paper, blind_admin, make_standard):
    CardClient(blind_admin.api, paper).decide("allbus", confirmed())
    assert make_standard([paper], [blind_admin]).get()["papers"][0]["markings"][0]["assisted"]


def test_nor_is_someone_who_has_marked_it_assisted(paper, first, make_standard):
    make_standard([paper], [first], name="Assisted", assisted=True)
    assert make_standard([paper], [first]).get()["papers"][0]["markings"][0]["assisted"]


def test_lessons_and_features_give_no_name_or_count_of_the_paper_away(paper, api, blind_admin, make_standard):
    desk = CurationClient(api, paper)
    desk.act(desk.change("household panel", {**ACCEPTED, "added": True}))
    run_pending()
    Feature.objects.get_or_create(text="household panel", kind="alias", origin=Feature.Origin.LEARNED)
    Feature.objects.create(text="Mikrozensus", kind="context", origin=Feature.Origin.FOUND)
    make_standard([paper], [blind_admin])

    def seen():
        def get(url):
            return blind_admin.api.get(f"/admin/{url}")

        return [
            "household panel" in get("annotate/lesson/").text,
            "household panel" in get("linker/feature/?origin__exact=learned").text,
            "Mikrozensus" in get("linker/feature/?origin__exact=found").text,
            "field-found" in get("linker/feature/").text,
            get("linker/feature/export/").status_code == 200,
        ]

    assert seen() == [False] * 5
    blind_admin.complete()
    assert seen() == [True] * 5


def test_a_study_that_only_the_paper_names_is_not_listed(paper, api, blind_admin, make_standard):
    desk = CurationClient(api, paper)
    desk.act(desk.change("household panel", {"verdict": "unregistered", "added": True}))
    desk.act(desk.change("ALLBUS", {"verdict": "accepted", "accepted": ["10.5072/pasted"]}))
    make_standard([paper], [blind_admin])

    def found():
        named = [blind_admin.api.get(f"/api/{url}/?q=household+panel") for url in ("datasets", "studies/search")]
        by_doi = blind_admin.api.get("/api/datasets/?q=10.5072/pasted").json()["count"]
        return [b'"household panel"' in answer.content for answer in named], by_doi

    assert found() == ([False, False], 0)
    blind_admin.complete()
    assert found() == ([True, True], 1)
