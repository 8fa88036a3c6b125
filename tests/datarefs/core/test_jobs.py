import subprocess
import sys
from datetime import timedelta

import pytest
from django.utils import timezone
from django_q.models import OrmQ

from datarefs.core.jobs import JobError, enqueue, run_pending
from datarefs.core.jobs.names import function_named, name_of
from datarefs.core.jobs.queue import run_next
from datarefs.core.jobs.recovery import recover, worker_alive
from datarefs.core.models.jobs import Job, Worker

pytestmark = pytest.mark.django_db


def double(job, number):
    return 2 * number


def refuse(job):
    raise JobError("The file is empty.")


@pytest.fixture(autouse=True)
def list_jobs(settings):
    settings.JOBS = {**settings.JOBS, "double": f"{__name__}.double", "refuse": f"{__name__}.refuse"}


def as_running(job, worker, pid=1, attempts=1, seconds=0):
    started = timezone.now() - timedelta(seconds=seconds)
    Job.objects.filter(pk=job.pk).update(state="running", worker=worker, pid=pid, attempts=attempts, started_at=started)


def state_of(job):
    job.refresh_from_db()
    return job.state


@pytest.fixture
def job():
    return enqueue(double, {"number": 1}, label="Double", key="double", time_limit=60)


@pytest.fixture
def worker():
    return Worker.objects.create(host="here")


def test_each_name_leads_to_a_function_and_back(settings):
    assert [name_of(function_named(name)) for name in settings.JOBS] == list(settings.JOBS)


def test_a_function_without_a_name_is_not_queued():
    with pytest.raises(LookupError, match="state_of is not a job"):
        enqueue(state_of, label="State")


def test_someone_waiting_goes_before_a_bulk_import():
    enqueue(double, {"number": 1}, label="Bulk", priority=Job.Priority.BULK)
    enqueue(double, {"number": 2}, label="Upload", priority=Job.Priority.INTERACTIVE)
    assert run_pending() == 2
    assert list(Job.objects.order_by("started_at").values_list("label", "result")) == [("Upload", 4), ("Bulk", 2)]


def test_the_same_work_waits_once_and_never_runs_beside_itself(job, worker):
    assert enqueue(double, {"number": 1}, label="Double", key="double") == job
    as_running(job, worker)
    assert enqueue(double, {"number": 1}, label="Double", key="double") != job
    assert run_pending() == 0


def test_an_expected_failure_keeps_its_message():
    job = enqueue(refuse, label="Refuse")
    run_pending()
    assert (state_of(job), job.error, job.attempts) == ("failed", "The file is empty.", 1)


@pytest.mark.parametrize(("attempts", "state"), [(1, "queued"), (3, "failed")])
def test_a_job_whose_process_died_is_tried_three_times(job, worker, attempts, state):
    with subprocess.Popen([sys.executable, "-c", ""]) as process:
        pass
    as_running(job, worker, process.pid, attempts)
    recover(worker)
    assert state_of(job) == state


def test_a_job_that_hangs_is_killed(job, worker):
    with subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]) as process:
        as_running(job, worker, process.pid, seconds=61)
        recover(worker)
    assert (state_of(job), process.returncode) == ("failed", -9)


def test_a_job_returns_once_its_cluster_has_fallen_silent(job, worker):
    elsewhere = Worker.objects.create(host="elsewhere")
    as_running(job, elsewhere)
    recover(worker)
    assert state_of(job) == "running"
    Worker.objects.update(seen_at=timezone.now() - timedelta(seconds=100))
    recover(worker)
    assert (state_of(job), worker_alive()) == ("queued", False)


def test_a_lost_call_is_repeated(job, worker):
    OrmQ.objects.all().delete()
    recover(worker)
    recover(worker)
    assert OrmQ.objects.count() == 1


def test_a_delayed_job_waits_until_it_is_due_and_is_then_called_for(worker):
    job = enqueue(double, {"number": 1}, label="Double", key="double", delay=60)
    recover(worker)
    assert (run_next(), OrmQ.objects.count()) == (False, 0)
    Job.objects.update(due_at=timezone.now())
    recover(worker)
    assert (OrmQ.objects.count(), run_next(), state_of(job)) == (1, True, "done")
