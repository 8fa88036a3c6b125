"""Trying a correction before it is kept: the style is learned with it, and nothing is stored."""

import math
from dataclasses import asdict
from typing import Any

from citer.algorithm.comparing import Comparison, units_of
from citer.algorithm.errors import CitingError
from citer.algorithm.learning import Lesson
from citer.algorithm.model import model_from_json
from citer.algorithm.xpaths import locate
from citer.files import parse
from citer.models import Collection, ExampleCitation
from citer.tasks import TRAINING_SECONDS, examples_of, learn_from
from datarefs.core.jobs import JobError, enqueue
from datarefs.core.models.jobs import Job
from datarefs.core.models.people import User

MOST_FILES, MOST_UNITS = 50, 5000


def queue_trial(collection: Collection, correction: ExampleCitation, user: User) -> Job:
    """The correction is an unsaved example, or an unsaved change to one."""
    arguments = {"file_id": correction.file_id, "xpath": correction.xpath, "citation": correction.citation}
    return enqueue(
        try_correction,
        {"collection_id": collection.pk, "example_id": correction.pk, **arguments},
        label="Try the correction",
        priority=Job.Priority.INTERACTIVE,
        time_limit=TRAINING_SECONDS,
        user=user,
    )


def try_correction(
    job: Job, collection_id: int, example_id: int | None, file_id: int, xpath: str, citation: str
) -> dict[str, Any]:
    collection = Collection.objects.filter(pk=collection_id, model__isnull=False).first()
    file = collection.files.filter(pk=file_id).first() if collection else None
    if collection is None or file is None:
        raise JobError("The file or the style was deleted meanwhile.")
    kept = examples_of(collection_id)
    if example_id is not None:
        kept = kept.exclude(pk=example_id)
    if xpath:
        kept = kept.exclude(file=file, xpath=xpath)
    rows = [*kept, ExampleCitation(file=file, xpath=xpath, citation=citation)]
    try:
        lesson = learn_from(job, collection, rows)
        comparison = _compare(job, collection, lesson, file_id)
    except CitingError as error:
        raise JobError(f"Nothing could be learned with it: {error}.") from error
    counts = {"checked": comparison.checked, "changed": comparison.changed, "losing": comparison.losing}
    return {**counts, "reproduced": lesson.fits[-1].reproduced, "changes": list(map(asdict, comparison.shown()))}


def _compare(job: Job, collection: Collection, lesson: Lesson, corrected_file: int) -> Comparison:
    comparison = Comparison(model_from_json(collection.model), lesson.model)
    others = list(collection.files.exclude(pk=corrected_file).defer("opening_words").order_by("pk"))
    spread = others[:: math.ceil(len(others) / (MOST_FILES - 1)) or 1]
    files = [collection.files.get(pk=corrected_file), *spread]
    for done, stored in enumerate(files):
        job.report(done, len(files), "Comparing citations")
        file = parse(stored)
        corrected = set(locate(file, lesson.fits[-1].xpath)) if stored.pk == corrected_file else set()
        for unit in units_of(file, lesson.unit_kinds, MOST_UNITS // len(files)):
            if unit not in corrected:
                comparison.check(file, unit)
    return comparison
