"""What follows when a collection's file is deleted."""

from typing import Any

from django.db import transaction
from django.db.models.signals import post_delete

from citer.models import CollectionFile


def connect() -> None:
    post_delete.connect(delete_content, sender=CollectionFile)


def delete_content(instance: CollectionFile, **_: Any) -> None:
    transaction.on_commit(lambda: instance.content.delete(save=False))
