"""Work that no worker has begun: a job of each kind, a schedule, and a schedule that has just come due."""

import uuid
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from django_q.models import Schedule
from django_q.scheduler import scheduler

from datarefs.core.jobs.queue import run_next
from tests.releases.work import signed_in

NO_SERVER = "http://127.0.0.1:1/"  # the test puts its own server in this place


def leave_waiting():
    """After `do_work`."""
    client = signed_in()

    def call(method, route, data=None, **options):
        answer = getattr(client, method)(route, data or {}, **(options or {"content_type": "application/json"}))
        assert answer.status_code < 400, (route, answer.content)
        return answer

    def upload(route, name, text):
        call("post", route, {"file": SimpleUploadedFile(name, text.encode())}, follow=False)

    def first(route):
        listed = call("get", route).json()
        return (listed["results"] if isinstance(listed, dict) else listed)[0]["id"]

    upload("/api/registry/imports/", "first.csv", "doi,title\n10.5072/first,Harbour Survey 2001\n")
    run_next()  # which leaves the dictionary and the published citations to be renewed
    upload("/api/registry/imports/", "second.csv", "doi,title\n10.5072/second,Harbour Survey 2002\n")
    call("post", "/admin/linker/feature/relink/")
    call("post", f"/api/collections/{first('/api/collections/')}/train/")
    call("post", "/api/evaluations/", {"standard": first("/api/gold/standards/"), "version": 1})
    paper = first("/api/papers/?q=volunteering")
    call("post", "/api/publications/", {"papers": [paper], "public": True})
    mention = call("get", f"/api/papers/{paper}/workspace/").json()["mentions"][0]
    change = {"start": mention["start"], "quote": mention["text"], "state": {"verdict": "not_a_dataset"}}
    call("post", f"/api/papers/{paper}/actions/", {"id": uuid.uuid4(), "changes": [change]})
    upload("/api/papers/", "waiting.txt", "We use the ALLBUS 2010.")

    waiting, weekly, due = (
        call("post", "/api/registry/sources/", {"protocol": "oai", "url": NO_SERVER + name}).json()["name"]
        for name in ("waiting", "weekly", "due")
    )
    call("post", f"/api/registry/sources/{waiting}/harvest/")
    for source in (weekly, due):
        call("patch", f"/api/registry/sources/{source}/", {"every": "week"})
    Schedule.objects.filter(name__endswith=due).update(next_run=timezone.now() - timedelta(minutes=1))
    scheduler()
    Schedule.objects.filter(name__endswith=due).delete()  # else it would come due again, and hide a lost call
