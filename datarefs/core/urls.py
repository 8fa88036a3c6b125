"""The routes under /api/ for people and jobs."""

from django.urls import include, path

urlpatterns = [
    path("", include("datarefs.core.api.session")),
    path("", include("datarefs.core.api.people")),
    path("", include("datarefs.core.api.jobs")),
]
