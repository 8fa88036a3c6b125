from collections.abc import Sequence
from dataclasses import asdict

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from citer.algorithm.errors import CitingError
from citer.algorithm.examples import Example
from citer.algorithm.learning import Lesson, learn
from citer.algorithm.model import model_to_json
from citer.algorithm.xmlfile import XmlFile
from citer.algorithm.xpaths import locate
from citer.files import parse
from citer.models import Collection, ExampleCitation
from datarefs.core.jobs import JobError, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User

TRAINING_SECONDS = 900


@transaction.atomic
def queue_training(collection: Collection, user: User | None = None) -> Job:
    """Call after any change to a collection's examples, their files or its method."""
    job = enqueue(
        train,
        {"collection_id": collection.pk},
        label=f"Learn to cite {collection.name}",
        key=f"train-collection-{collection.pk}",
        priority=Job.Priority.INTERACTIVE,
        time_limit=TRAINING_SECONDS,
        keep=False,
        user=user,
    )
    collection.training = job
    collection.save(update_fields=["training"])
    return job


def train(job: Job, collection_id: int) -> None:
    this = Collection.objects.filter(pk=collection_id)
    collection = this.first()
    rows = list(examples_of(collection_id))
    if collection is None or not rows:
        this.update(model=None, validation=None, trained_at=None)
        return
    try:
        lesson = learn_from(job, collection, rows)
    except CitingError as error:
        raise JobError(f"Nothing was learned: {error}.") from error
    with transaction.atomic():
        validation = lesson.validation and asdict(lesson.validation)
        this.update(model=model_to_json(lesson.model), validation=validation, trained_at=timezone.now())
        for row, fit in zip(rows, lesson.fits, strict=True):
            ExampleCitation.objects.filter(pk=row.pk, citation=row.citation).update(fit=asdict(fit))


def examples_of(collection_id: int) -> QuerySet[ExampleCitation]:
    """The newest comes last, and so wins a tie."""
    examples = ExampleCitation.objects.filter(file__collection=collection_id)
    return examples.select_related("file").order_by("written_at", "pk")


def learn_from(job: Job, collection: Collection, rows: Sequence[ExampleCitation]) -> Lesson:
    job.report(0, None, "Reading the files")
    files = {file: parse(file) for file in {row.file for row in rows}}
    job.report(0, None, "Learning and validating")
    return learn([_example(row, files[row.file]) for row in rows], collection.method, collection.optimise)


def _example(row: ExampleCitation, file: XmlFile) -> Example:
    return Example(file, row.citation, next(iter(locate(file, row.xpath)), None) if row.xpath else None)
