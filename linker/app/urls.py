"""The linker's routes under /api/."""

from django.urls import include, path

urlpatterns = [
    path("", include("linker.app.status")),
    path("", include("linker.app.papers.api")),
    path("", include("linker.app.records.api")),
    path("", include("linker.app.lookup.api")),
    path("", include("linker.app.reconciliation.api")),
]
