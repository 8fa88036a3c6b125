from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from citer.models import Collection, CollectionFile, ExampleCitation
from citer.tasks import queue_training
from datarefs.core.searching import SearchingAdmin


@admin.register(Collection)
class CollectionAdmin(SearchingAdmin):
    list_display = ["name", "method", "trained_at", "created_by"]
    search_fields = ["name"]
    readonly_fields = ["trained_at", "validation"]
    actions = ["train"]

    @admin.action(description="Train the selected collections")
    def train(self, request: HttpRequest, collections: QuerySet[Collection]) -> None:
        for collection in collections:
            queue_training(collection)
        self.message_user(request, f"Queued for training: {len(collections)}.")

    def save_model(self, request: HttpRequest, obj: Collection, form: Any, change: bool) -> None:
        obj.save(update_fields=form.changed_data if change else None)
        if change and {"method", "optimise"} & set(form.changed_data):
            queue_training(obj)


class TrainingDataAdmin(SearchingAdmin):
    """Files and examples are added in the app. Whatever is deleted here is also unlearned."""

    collection_field: str

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        self.delete_queryset(request, self.model.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet) -> None:
        collections = list(Collection.objects.filter(pk__in=queryset.values(self.collection_field)))
        queryset.delete()
        for collection in collections:
            queue_training(collection)


@admin.register(CollectionFile)
class CollectionFileAdmin(TrainingDataAdmin):
    collection_field = "collection"
    fields = ["collection", "name", "title", "doi", "size", "checksum", "uploaded_at"]
    list_display = ["name", "title", "collection", "doi"]
    list_filter = ["collection"]
    search_fields = ["name", "title", "doi"]


@admin.register(ExampleCitation)
class ExampleCitationAdmin(TrainingDataAdmin):
    collection_field = "file__collection"
    list_display = ["citation", "file", "written_at"]
    list_filter = ["file__collection"]
    search_fields = ["citation"]
