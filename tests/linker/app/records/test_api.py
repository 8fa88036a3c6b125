import json
from ast import literal_eval
from datetime import timedelta
from uuid import uuid4

import pytest
from django.conf import settings
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from django.utils.module_loading import import_string
from django_q.models import Schedule

from annotate.models.judgments import Link
from datarefs.core.jobs import run_pending
from datarefs.core.models.jobs import Job
from linker.app.records import harvests
from linker.app.records.loads import Tracker, stop
from linker.app.records.sources import source_named
from linker.models.harvests import Load
from linker.models.records import Record
from tests.support.simulated_servers import Entry, Reply


def finished(client, response):
    assert response.status_code == 202
    run_pending()
    return client.get(f"/api/registry/loads/{response.json()['id']}/").json()


def upload(client, content):
    return client.post("/api/registry/imports/", {"file": SimpleUploadedFile("list.csv", content)}, format="multipart")


def test_an_upload_is_imported_with_its_bad_rows_listed(admin_api):
    left_by_others = set(settings.MEDIA_ROOT.glob("imports/*"))
    load = finished(admin_api, upload(admin_api, b"DOI;Titel\n10.5072/a;Wahlstudie\n10.5072/b;\n"))
    assert (load["state"], load["added"]) == ("done", 1)
    assert load["problems"] == [{"line": 3, "identifier": "10.5072/b", "reason": "no title"}]
    assert admin_api.get("/api/registry/").json()["records"] == 1
    assert set(settings.MEDIA_ROOT.glob("imports/*")) == left_by_others


def test_an_unreadable_upload_is_called_by_its_own_name(admin_api):
    load = finished(admin_api, upload(admin_api, b""))
    assert (load["state"], load["message"]) == ("failed", "list.csv is empty")


def test_nothing_is_contacted_until_a_harvest_is_asked_for_and_two_clicks_make_one(admin_api, datacite):
    assert [source["name"] for source in admin_api.get("/api/registry/").json()["sources"]] == [
        "dara",
        "gesis",
        "icpsr",
    ]
    source = admin_api.post("/api/registry/sources/", {"protocol": "datacite", "filters": {"prefix": "10.5072"}}).json()
    run_pending()
    assert datacite.requests == []
    first, second = (admin_api.post(f"/api/registry/sources/{source['name']}/harvest/") for _ in range(2))
    assert first.json()["id"] == second.json()["id"]
    assert finished(admin_api, first)["added"] == 25


def test_a_stopped_harvest_ends_at_once_even_while_it_waits_and_can_be_resumed(admin_api, datacite):
    datacite.fail(Reply("", 429, {"Retry-After": "3000"}), lambda query: query["page[cursor]"] == "at10", times=1)
    load = harvests.new_harvest(source_named("dara"))
    harvests.run_harvest(Tracker(load, lambda load: load.message and stop(load)))
    assert (load.state, load.added) == ("stopped", 10)
    assert admin_api.get("/api/registry/").json()["sources"][0]["unfinished"]
    assert finished(admin_api, admin_api.post("/api/registry/sources/dara/harvest/"))["added"] == 15


def test_a_harvest_stopped_in_the_queue_contacts_nobody(admin_api, datacite):
    queued = admin_api.post("/api/registry/sources/dara/harvest/")
    admin_api.post(f"/api/registry/loads/{queued.json()['id']}/stop/")
    assert (finished(admin_api, queued)["state"], datacite.requests) == ("stopped", [])


def test_a_load_whose_process_has_gone_is_not_shown_as_running(admin_api):
    admin_api.post("/api/registry/sources/dara/harvest/")
    Job.objects.update(state=Job.State.FAILED, error="The worker crashed on it.")
    Load.objects.create(kind="import", name="a.csv", seen_at=timezone.now() - timedelta(hours=1))
    loads = admin_api.get("/api/registry/").json()["loads"]
    assert [(load["state"], load["message"]) for load in loads] == [
        ("stopped", ""),
        ("failed", "The worker crashed on it."),
    ]


def test_a_schedule_harvests_until_its_source_is_removed(admin_api, repository):
    name = admin_api.post("/api/registry/sources/", {"protocol": "oai", "url": repository.url}).json()["name"]
    for every in ("day", "week"):
        assert admin_api.patch(f"/api/registry/sources/{name}/", {"every": every}).json()["next_harvest"]
    schedule = Schedule.objects.get(name__startswith="Harvest")
    assert schedule.schedule_type == Schedule.WEEKLY
    import_string(schedule.func)(*literal_eval(schedule.args))
    run_pending()
    admin_api.delete(f"/api/registry/sources/{name}/")
    assert (Schedule.objects.filter(pk=schedule.pk).count(), Record.objects.listed().count()) == (0, 25)


@pytest.mark.parametrize(
    "route", ["imports/", "sources/", "sources/dara/", "sources/dara/harvest/", "contact/", "loads/1/stop/"]
)
def test_curators_may_look_but_only_admins_change_the_registry(api, route):
    assert api.get("/api/registry/").status_code == 200
    assert api.post(f"/api/registry/{route}").status_code == 403


def test_fetched_metadata_fills_the_paper_and_keeps_what_the_server_lacks(api, make_paper, datacite):
    paper = make_paper("We use ALLBUS 2010.")
    type(paper).objects.update(year=2012)
    route = f"/api/papers/{paper.pk}/fetch-metadata/"
    assert api.post(route, {"identifier": "10.5072/p"}).json() == {
        "identifier": ["Neither Crossref nor DataCite knows 10.5072/p."]
    }
    datacite.fail(Reply("", 429, {"Retry-After": "600"}))
    assert api.post(route, {"identifier": "10.5072/p"}).status_code == 502
    datacite.fail(Reply(json.dumps({"message": {"title": ["Trust"]}})))
    filled = api.post(route, {"identifier": "10.5072/p"}).json()
    assert (filled["title"], filled["doi"], filled["year"]) == ("Trust", "10.5072/p", 2012)


def test_a_withdrawn_record_is_no_longer_suggested_but_keeps_its_links(admin_api, make_paper, repository):
    doi = "10.4232/1.10445"
    repository.entries = [Entry(doi, "ALLBUS 2010")]
    name = admin_api.post("/api/registry/sources/", {"protocol": "oai", "url": repository.url}).json()["name"]
    finished(admin_api, admin_api.post(f"/api/registry/sources/{name}/harvest/"))
    paper = make_paper("We use ALLBUS 2010.")
    accepted = {"verdict": "accepted", "accepted": [doi]}
    change = {"start": 7, "quote": "ALLBUS", "prefix": "We use ", "suffix": " 2010.", "state": accepted}
    action = {"id": str(uuid4()), "revision": 1, "changes": [change | {"expected": {"verdict": "open"}}]}
    admin_api.post(f"/api/papers/{paper.pk}/actions/", action)
    assert doi in admin_api.get("/api/lookup/?q=ALLBUS 2010").json()["records"]

    repository.entries = [Entry(doi, "", "2024-03-10", deleted=True)]
    assert finished(admin_api, admin_api.post(f"/api/registry/sources/{name}/harvest/"))["withdrawn"] == 1
    assert list(Link.objects.values_list("record__doi", "record__withdrawn")) == [(doi, True)]
    assert doi not in admin_api.get("/api/lookup/?q=ALLBUS 2010").json()["records"]


def let_the_pause_pass():
    Job.objects.filter(state=Job.State.QUEUED).update(due_at=timezone.now())
    run_pending()


def test_a_harvest_that_has_to_pause_leaves_the_worker_and_goes_on_where_it_was(admin_api, datacite):
    datacite.fail(Reply("", 429, {"Retry-After": "3000"}), lambda query: query["page[cursor]"] == "at10", times=1)
    started = admin_api.post("/api/registry/sources/dara/harvest/")
    load = finished(admin_api, started)
    assert (load["state"], load["added"]) == ("running", 10)
    assert load["message"].endswith("asked for a pause; trying again after 3000 s")
    job = Job.objects.get(name="harvest-records")
    assert (job.state, job.attempts) == ("queued", 0)
    assert job.due_at - job.started_at >= timedelta(seconds=3000)
    let_the_pause_pass()
    load = finished(admin_api, started)
    assert (load["state"], load["added"], load["unchanged"], load["message"]) == ("done", 25, 0, "")


def test_a_server_that_pauses_after_each_request_is_harvested_whole(admin_api, repository):
    repository.fault = lambda query: None if len(repository.requests) % 2 else Reply("", 503, {"Retry-After": "20"})
    name = admin_api.post("/api/registry/sources/", {"protocol": "oai", "url": repository.url}).json()["name"]
    started = admin_api.post(f"/api/registry/sources/{name}/harvest/")
    for _ in range(3):
        let_the_pause_pass()
    assert finished(admin_api, started)["state"] == "running"
    let_the_pause_pass()
    assert (finished(admin_api, started)["state"], Record.objects.count()) == ("done", 25)


def test_a_server_that_only_ever_pauses_is_given_up(admin_api, datacite):
    datacite.fail(Reply("", 429, {"Retry-After": "60"}))
    started = admin_api.post("/api/registry/sources/dara/harvest/")
    for _ in range(11):
        let_the_pause_pass()
    load = finished(admin_api, started)
    assert (load["state"], load["message"]) == ("failed", "da|ra keeps asking for a pause")


def test_stopping_a_paused_harvest_ends_its_job(admin_api, datacite):
    datacite.fail(Reply("", 429, {"Retry-After": "3000"}))
    load = finished(admin_api, admin_api.post("/api/registry/sources/dara/harvest/"))
    admin_api.post(f"/api/registry/loads/{load['id']}/stop/")
    run_pending()
    assert (Job.objects.get().state, len(datacite.requests)) == ("done", 1)


def test_a_first_harvest_that_matches_nothing_says_so_and_a_later_one_does_not(admin_api, datacite):
    def harvest():
        load = finished(admin_api, admin_api.post("/api/registry/sources/gesis/harvest/"))
        return load["state"], load["added"], load["message"]

    held, datacite.entries = datacite.entries, []
    assert harvest() == ("failed", 0, "no record matches client-id=gesis.gesis; check the spelling")
    datacite.entries = held
    assert [harvest(), harvest()] == [("done", 25, ""), ("done", 0, "")]
