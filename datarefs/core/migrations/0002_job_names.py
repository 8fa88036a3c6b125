"""1.0.0 stored the import path of each job's function. Jobs and schedules now store a name that outlasts a move."""

from typing import Any

from django.core.signing import BadSignature
from django.db import migrations
from django_q.signing import SignedPackage

NAMES = {
    "linker.processing.process_paper": "link-paper",
    "linker.relinking.relink_affected": "link-affected-papers",
    "linker.rebuilding.rebuild": "rebuild-dictionary",
    "linker.harvesting.imports.import_job": "import-records",
    "linker.harvesting.harvests.harvest_job": "harvest-records",
    "annotate.learning.lessons.learn": "learn-from-paper",
    "annotate.gold.runs.evaluate": "evaluate",
    "annotate.publishing.selections.change_selection": "publish-selection",
    "annotate.publishing.lifecycle.refresh_datasets": "refresh-published-datasets",
    "citer.tasks.train": "train-citer",
}
SCHEDULED_HARVEST = "linker.harvesting.sources.harvest_when_due"
ENTRY_POINT = "datarefs.core.jobs.queue_scheduled"


def harvest_arguments(source_id: int | str, label: str) -> tuple[str, dict[str, int], str]:
    return "start-scheduled-harvest", {"source_id": int(source_id)}, label


def name_jobs(apps: Any, schema_editor: Any) -> None:
    for path, name in NAMES.items():
        apps.get_model("core", "Job").objects.filter(function=path).update(function=name)


def name_schedules(apps: Any, schema_editor: Any) -> None:
    for schedule in apps.get_model("django_q", "Schedule").objects.filter(func=SCHEDULED_HARVEST):
        schedule.func, schedule.args = ENTRY_POINT, repr(harvest_arguments(schedule.args, schedule.name))
        schedule.save()


def name_fired_schedules(apps: Any, schema_editor: Any) -> None:
    """A schedule that came due while all workers were busy waits in django-q2's own queue."""
    for call in apps.get_model("django_q", "OrmQ").objects.all():
        try:
            task = SignedPackage.loads(call.payload)
        except BadSignature:  # signed with another key: no worker would run it either
            continue
        if task["func"] == SCHEDULED_HARVEST:
            task["func"], task["args"] = ENTRY_POINT, harvest_arguments(task["args"][0], task["group"])
            call.payload = SignedPackage.dumps(task)
            call.save()


class Migration(migrations.Migration):
    dependencies = [("core", "0001_initial"), ("django_q", "0018_task_success_index")]

    # Going back is for restoring an older backup, which needs an empty installation.
    operations = [
        migrations.RunPython(name_jobs, migrations.RunPython.noop),
        migrations.RunPython(name_schedules, migrations.RunPython.noop),
        migrations.RunPython(name_fired_schedules, migrations.RunPython.noop),
        migrations.RenameField("job", "function", "name"),
    ]
