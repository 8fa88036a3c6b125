"""The routes under /api/ for what people decide."""

from django.urls import include, path

urlpatterns = [
    path("", include("annotate.library.api")),
    path("", include("annotate.curation.api")),
    path("", include("annotate.uses.api")),
    path("", include("annotate.studies.api.studies")),
    path("", include("annotate.studies.api.pages")),
    path("", include("annotate.studies.api.editing")),
    path("", include("annotate.references.api")),
    path("", include("annotate.publishing.api")),
    path("", include("annotate.exports.api")),
    path("", include("annotate.gold.api.standards")),
    path("", include("annotate.gold.api.markings")),
    path("", include("annotate.gold.api.adjudication")),
    path("", include("annotate.gold.api.files")),
    path("", include("annotate.evaluation.api")),
    path("", include("annotate.samples.api")),
]
