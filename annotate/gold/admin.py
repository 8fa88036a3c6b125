"""The linker's list of features, which by itself knows nothing of blind assessors."""

from django.contrib import admin
from django.db.models import QuerySet

from annotate.curation.access import hidden_papers
from linker.app.features.admin import FeatureAdmin
from linker.models.dictionary import Feature
from linker.models.suggestions import Mention

admin.site.unregister(Feature)


@admin.register(Feature)
class BlindFeatureAdmin(FeatureAdmin):
    def mentions_for(self, reader: int) -> QuerySet[Mention]:
        return super().mentions_for(reader).exclude(paper__in=hidden_papers(reader))
