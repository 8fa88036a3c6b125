from django.contrib import admin
from django.http import HttpRequest

from annotate.models.publications import Repository


@admin.register(Repository)
class RepositoryAdmin(admin.ModelAdmin):
    list_display = ["name", "email", "domain"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not Repository.objects.exists()
