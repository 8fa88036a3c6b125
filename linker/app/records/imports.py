"""A registry file into the installation."""

from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from datarefs.core.batches import batches
from datarefs.core.jobs import JobError, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User
from linker.app.records.loads import Tracker
from linker.app.records.store import save_records
from linker.models.harvests import Load
from linker.registry.files import read_records


def new_import(name: str) -> Load:
    return Load.objects.create(kind=Load.Kind.IMPORT, name=name.encode(errors="replace").decode()[-300:])


def run_import(tracker: Tracker, path: Path) -> None:
    """The whole file is read first, so one that is damaged changes nothing."""
    load = tracker.load
    with tracker.running():
        tracker.save("Reading the file")
        records = list(read_records(path, tracker.skip, load.name))
        load.total = len(records)
        for batch in batches(records):
            with transaction.atomic():
                tracker.count(save_records(batch, source=load.name, keep_known=True))
                load.received += len(batch)
                tracker.save()


def queue_import(upload: UploadedFile, user: User) -> Load:
    stored = default_storage.save(f"imports/{uuid4().hex}", upload)
    with transaction.atomic():
        load = new_import(upload.name or "upload")
        arguments = {"load_id": load.pk, "stored": stored}
        load.job = enqueue(
            import_job, arguments, label=f"Import {load.name}", priority=Job.Priority.INTERACTIVE, user=user
        )
        load.save()
    return load


def files_of_unfinished_imports() -> list[str]:
    """Their names in the storage, for a backup."""
    unfinished = Load.objects.active().filter(kind=Load.Kind.IMPORT, job__isnull=False)
    return [arguments["stored"] for arguments in unfinished.values_list("job__arguments", flat=True)]


def import_job(job: Job, load_id: int, stored: str) -> None:
    before = Load.objects.get(pk=load_id)
    if not default_storage.exists(stored):
        raise JobError(f"The uploaded copy of {before.name} is gone. Import the file again.")
    # A second attempt reads the file from its start, so it counts from nought.
    load = Load(pk=load_id, kind=before.kind, name=before.name, job=job, awaits_rebuild=before.awaits_rebuild)
    with TemporaryDirectory() as folder, default_storage.open(stored) as upload:  # a remote storage has no paths
        copy = Path(folder, "upload")
        copy.write_bytes(upload.read())
        run_import(Tracker(load), copy)
    default_storage.delete(stored)
