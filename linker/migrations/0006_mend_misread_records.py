"""1.0.0 took every alternate identifier for an archive number, and a dataset's files for datasets."""

import re
from typing import Any

from django.apps.registry import Apps
from django.db import migrations
from django.db.models import Q

KNOWN_NUMBER = re.compile(r"(?:ZA|ICPSR|SN|FSD|SND|NSD|ADA|DDA)[ -]?\d+")
OWN_NUMBER = re.compile(r"[A-Za-z]+[ -]?\d{3,}")


def true_numbers(record: Any, harvested: set[str]) -> list[str]:
    """What a person typed, or gave in a table's column, stays. A JSON file may have such a column too."""
    source = record.source.lower()
    known = [number for number in record.archive_numbers if KNOWN_NUMBER.fullmatch(number)]
    if record.source in harvested or source.endswith(".xml"):
        return known
    if source.endswith((".json", ".jsonl", ".ndjson")):
        return known or [number for number in record.archive_numbers if OWN_NUMBER.fullmatch(number)]
    return list(record.archive_numbers)


def is_file(record: Any) -> bool:
    return any(kind == "IsPartOf" and record.key.startswith(f"{doi.lower()}/") for kind, doi in record.relations)


def mend_records(apps: Apps, _: object) -> None:
    records, jobs = apps.get_model("linker", "Record").objects, apps.get_model("core", "Job").objects
    harvested = set(apps.get_model("linker", "Load").objects.filter(kind="harvest").values_list("name", flat=True))
    suspects = records.filter(~Q(archive_numbers=[]) | ~Q(relations=[]))
    mended = []
    for record in suspects.only("key", "source", "archive_numbers", "relations", "withdrawn").iterator():
        right = true_numbers(record, harvested), record.withdrawn or is_file(record)
        if right != (record.archive_numbers, record.withdrawn):
            mended.append((record.pk, *right))
    if not mended:
        return
    for pk, numbers, withdrawn in mended:  # a file is withdrawn and not deleted, since a judgment may name it
        records.filter(pk=pk).update(archive_numbers=numbers, withdrawn=withdrawn)
    size = records.filter(withdrawn=False, pasted=False).count()
    apps.get_model("linker", "Revision").objects.create(subject="registry", reason="Mended misread records", size=size)
    if not jobs.filter(key="rebuild", state="queued").exists():
        jobs.create(
            name="rebuild-dictionary", label="Rebuild the dictionary", key="rebuild", priority=0, time_limit=3600
        )


class Migration(migrations.Migration):
    dependencies = [("linker", "0005_record_organisations"), ("core", "0002_job_names")]

    operations = [migrations.RunPython(mend_records, migrations.RunPython.noop)]
