"""1.0.0 did not note what a change to the registry touched, so each of those may have outdated any paper."""

from django.apps.registry import Apps
from django.db import migrations


def give_revisions_their_reach(apps: Apps, _: object) -> None:
    revisions = apps.get_model("linker", "Revision").objects
    revisions.filter(subject="registry").update(reach="all")
    revisions.filter(subject="dictionary").exclude(names=[]).update(reach="some")


def queue_rebuild(apps: Apps, _: object) -> None:
    """It notes the records as they are, for the next harvest to be compared with."""
    jobs = apps.get_model("core", "Job").objects
    if apps.get_model("linker", "Record").objects.exists() and not jobs.filter(key="rebuild", state="queued").exists():
        jobs.create(
            name="rebuild-dictionary", label="Rebuild the dictionary", key="rebuild", priority=0, time_limit=3600
        )


class Migration(migrations.Migration):
    dependencies = [("linker", "0009_reach_of_changes")]

    operations = [
        migrations.RunPython(give_revisions_their_reach, migrations.RunPython.noop),
        migrations.RunPython(queue_rebuild, migrations.RunPython.noop),
    ]
