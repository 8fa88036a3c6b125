"""Requests that arrive while a colleague's judgment is being stored. SQLite has only one writer anyway."""

import io
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection, transaction

from annotate.curation.counting import recount
from annotate.models.judgments import Decision
from linker.app.papers.intake import add_paper
from linker.app.papers.locking import lock_paper

pytestmark = [
    pytest.mark.skipif(connection.vendor != "postgresql", reason="row locks are PostgreSQL's"),
    pytest.mark.django_db(transaction=True),
]


def someone_waits():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.fetchone()


@pytest.mark.parametrize(("method", "route", "status"), [("post", "finish/", 200), ("delete", "", 204)])
def test_a_request_waits_for_the_judgment(api, curator, method, route, status):
    paper = add_paper(io.BytesIO(b"ALLBUS"), "paper.txt").paper

    def request():
        try:
            return getattr(api, method)(f"/api/papers/{paper.pk}/{route}")
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as thread, transaction.atomic():
        lock_paper(paper.pk)
        answer = thread.submit(request)
        while not (someone_waits() or answer.done()):
            time.sleep(0.01)
        action = paper.actions.create(user=curator)
        Decision.objects.create(paper=paper, action=action, start=0, end=6, quote="ALLBUS")
        recount(paper)
    assert answer.result().status_code == status
