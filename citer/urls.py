"""The citer's routes under /api/."""

from django.urls import include, path

urlpatterns = [
    path("", include("citer.api.collections")),
    path("", include("citer.api.files")),
    path("", include("citer.api.examples")),
    path("", include("citer.api.citations")),
]
