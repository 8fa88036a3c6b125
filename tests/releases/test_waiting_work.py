"""The jobs and schedules that waited when a release was stopped are done by this one's worker."""

import json
import shutil

import pytest

from tests.releases.make import SECRET_KEY
from tests.releases.test_releases import RELEASES
from tests.support.running_app import RunningApp, run_python, wait_for
from tests.support.simulated_servers import Repository, entries
from tests.support.user_actions import command

PREPARE = """
from django.utils import timezone
from django_q.models import Schedule
from django_q.scheduler import scheduler
from datarefs.core.models.jobs import Job
from linker.models.harvests import Source
for source in Source.objects.filter(protocol="oai"):
    source.url = source.url.replace("http://127.0.0.1:1", {url!r})
    source.save()
print(*Job.objects.filter(state="queued").values_list("name", flat=True))
Schedule.objects.update(next_run=timezone.now())
scheduler()  # the worker's own first round comes after half a minute
"""
STATE = """
import json
from django_q.models import OrmQ
from annotate.models.evaluations import Evaluation
from annotate.models.publications import Publication
from datarefs.core.models.jobs import Job
from linker.models.harvests import Load
from linker.models.papers import Paper
from linker.app.records.loads import settle_loads
settle_loads()
print(json.dumps({
    "busy": OrmQ.objects.exists() or Job.objects.filter(state__in=["queued", "running"]).exists(),
    "errors": list(Job.objects.exclude(error="").values_list("name", "error")),
    "paper": Paper.objects.get(file_name="waiting.txt").state,
    "imported": list(Load.objects.filter(name="second.csv").values_list("state", flat=True)),
    "harvested": sorted(load.source.url.rsplit("/")[-1] for load in Load.objects.filter(kind="harvest", state="done")),
    "reports": [bool(run.report) for run in Evaluation.objects.all()],
    "public": Publication.objects.filter(is_public=True).count(),
}))
"""
JOBS = {
    *("link-paper", "link-affected-papers", "rebuild-dictionary", "import-records", "harvest-records", "evaluate"),
    *("learn-from-paper", "publish-selection", "refresh-published-datasets", "train-citer"),
}


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
@pytest.mark.parametrize("kept", ["home", "backup"])
def test_its_waiting_work_is_done(release, kept, tmp_path):
    app = RunningApp(tmp_path, env={"DATAREFS_SECRET_KEY": SECRET_KEY})
    if kept == "home":
        shutil.unpack_archive(release / "waiting-home.zip", app.home)
    else:
        command(app.home, "restore", release / "waiting-backup.zip").check_returncode()

    def state_when_idle():
        state = json.loads(app.python(STATE))
        return not state.pop("busy") and state

    with Repository(entries(3)) as server:
        assert set(run_python(app.home, PREPARE.format(url=server.url), **app.env).split()) == JOBS
        with app:
            state = wait_for(state_when_idle, "the jobs", pause=1)
    expected = {
        "errors": [],
        "paper": "ready",
        "imported": ["done"],
        "harvested": ["due", "waiting", "weekly"],
        "reports": [True, True],
        "public": 2,
    }
    if kept == "backup":  # which leaves out django-q2's signed calls, and so the schedule that had just come due
        expected["harvested"].remove("due")
    if (kept, release.name) == ("backup", "1.0.0"):  # which left out the file of a waiting import
        expected["errors"] = [["import-records", "The uploaded copy of second.csv is gone. Import the file again."]]
        expected["imported"] = ["failed"]
    assert state == expected


def test_a_backup_holds_the_file_of_a_waiting_import(tmp_path):
    shutil.unpack_archive(RELEASES[0] / "waiting-home.zip", tmp_path / "old")
    command(tmp_path / "old", "backup", tmp_path / "backup.zip").check_returncode()
    command(tmp_path / "new", "restore", tmp_path / "backup.zip").check_returncode()
    assert ["Harbour Survey 2002" in file.read_text() for file in tmp_path.glob("new/uploads/imports/*")] == [True]
