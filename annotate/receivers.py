"""What follows when a paper is added, linked, corrected, judged or deleted.

`connect` lists every receiver. Those of one signal run in the order given there, inside the sender's transaction.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from django.apps import AppConfig
from django.db import transaction
from django.db.models import Q
from django.db.models.signals import post_migrate, post_save, pre_delete

from annotate.curation.counting import recount
from annotate.curation.judging import added_names_changed, paper_judged
from annotate.gold import marking
from annotate.lessons.learning import count_judged, judged_features, queue_learning, reconsider
from annotate.library.search import list_paper
from annotate.models.judgments import Decision
from annotate.models.lessons import Evidence
from annotate.models.publications import Publication
from annotate.models.reviews import Review
from annotate.publishing.lifecycle import queue_dataset_refresh, refresh, withdraw
from annotate.references import following
from annotate.references.entries import references_changed
from annotate.references.extracted import store_extraction
from annotate.references.index import install_index
from annotate.uses.following import follow_studies, studies_followed
from annotate.uses.writing import uses_changed
from linker.app.signals import (
    Correction,
    choosing_unfinished,
    features_listed,
    paper_added,
    paper_linked,
    references_extracted,
    studies_changed,
    study_keys_changed,
    text_corrected,
)
from linker.bibliography import Reference
from linker.models.dictionary import Revision
from linker.models.papers import Paper


def connect() -> None:
    paper_added.connect(open_review)

    references_extracted.connect(store_references)

    paper_linked.connect(count_mentions)
    paper_linked.connect(place_waiting_marks)
    paper_linked.connect(index_datasets)

    text_corrected.connect(move_decisions)
    text_corrected.connect(count_mentions)
    text_corrected.connect(move_marks)
    text_corrected.connect(move_references)

    paper_judged.connect(learn_from_judgments)
    paper_judged.connect(refresh_publication)

    added_names_changed.connect(index_datasets)

    uses_changed.connect(index_datasets)
    uses_changed.connect(publish_uses)

    studies_followed.connect(index_datasets)
    studies_followed.connect(refresh_publication)

    study_keys_changed.connect(keep_decided_studies)

    references_changed.connect(refresh_publication)

    studies_changed.connect(move_uses)

    choosing_unfinished.connect(not_finished)

    features_listed.connect(count_all_judged)

    post_save.connect(index_metadata, sender=Paper)
    post_save.connect(publish_metadata, sender=Paper)

    pre_delete.connect(forget_evidence, sender=Paper)
    pre_delete.connect(leave_deleted_record, sender=Paper)

    post_save.connect(publish_registry_changes, sender=Revision)

    post_migrate.connect(index_references)


def open_review(paper: Paper, **_: Any) -> None:
    Review.objects.create(paper=paper)


def count_mentions(paper: Paper, **_: Any) -> None:
    recount(paper)


def move_decisions(paper: Paper, correction: Correction, **_: Any) -> None:
    Decision.follow(Decision.objects.filter(paper=paper), correction)


def keep_decided_studies(keys: dict[str, str], **_: Any) -> None:
    for old in set(Decision.objects.filter(study__in=keys).values_list("study", flat=True)):
        Decision.objects.filter(study=old).update(study=keys[old])


def move_uses(studies: Iterable[int], **_: Any) -> None:
    follow_studies(studies)


def place_waiting_marks(paper: Paper, **_: Any) -> None:
    marking.place_imported(paper)


def move_marks(paper: Paper, correction: Correction, **_: Any) -> None:
    marking.follow_correction(paper, correction)


def learn_from_judgments(paper: Paper, **_: Any) -> None:
    queue_learning(paper)


def forget_evidence(instance: Paper, **_: Any) -> None:
    subjects = set(Evidence.objects.filter(paper=instance).values_list("subject", flat=True))
    if subjects:
        transaction.on_commit(transaction.atomic(lambda: reconsider(subjects)))


def not_finished(**_: Any) -> Q:
    return Q(review__finished_at=None)


def count_all_judged(**_: Any) -> None:
    count_judged(judged_features())


def index_metadata(instance: Paper, raw: bool, **_: Any) -> None:
    if not raw:
        list_paper(instance)


def index_datasets(paper: Paper, **_: Any) -> None:
    list_paper(Paper.objects.get(pk=paper.pk))  # the sender's copy may be older than an edit of its metadata


def refresh_publication(paper: Paper, **_: Any) -> None:
    refresh(paper.pk)


def publish_uses(paper: Paper, **_: Any) -> None:
    refresh(paper.pk, uses_changed=True)


def publish_metadata(instance: Paper, created: bool, raw: bool, **_: Any) -> None:
    if not created and not raw:
        refresh(instance.pk)


def publish_registry_changes(instance: Revision, raw: bool, **_: Any) -> None:
    if instance.subject == Revision.Subject.REGISTRY and not raw:
        queue_dataset_refresh()


def leave_deleted_record(instance: Paper, **_: Any) -> None:
    withdraw(instance.pk)
    Publication.objects.filter(paper=instance).update(details={})


def store_references(paper: Paper, text: str, references: Sequence[Reference], **_: Any) -> None:
    store_extraction(paper, text, references)


def move_references(paper: Paper, correction: Correction, **_: Any) -> None:
    following.follow_correction(paper, correction)


def index_references(app_config: AppConfig, **_: Any) -> None:
    if app_config.label == "annotate":
        install_index()
