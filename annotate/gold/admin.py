"""The linker's list of features, which by itself knows nothing of blind assessors."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, path

from annotate.curation.access import hidden_papers, hidden_subjects, is_blind, warn_if_blind
from linker.app.features.admin import FeatureAdmin
from linker.app.features.admin_tools import FeatureTools
from linker.models.dictionary import Feature
from linker.models.suggestions import Mention

_COUNTS = ("found", "accepted", "rejected")

admin.site.unregister(Feature)


def _without_counts(request: HttpRequest, fields: Any) -> list[Any]:
    return [name for name in fields if name not in _COUNTS] if is_blind(request) else list(fields)


@admin.register(Feature)
class BlindFeatureAdmin(FeatureAdmin):
    """A name that is listed because a paper has it gives the paper away, and so does a count of its mentions."""

    def mentions_for(self, reader: int) -> QuerySet[Mention]:
        return super().mentions_for(reader).exclude(paper__in=hidden_papers(reader))

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        user = request.user.pk or 0
        found = Mention.objects.filter(paper__in=hidden_papers(user)).values("feature")
        from_papers = Q(origin__in=[Feature.Origin.FOUND, Feature.Origin.LEARNED])
        from_hidden = Q(text__in=found) | Q(text__in=hidden_subjects(user))
        return super().get_queryset(request).exclude(from_papers & from_hidden)

    def get_list_display(self, request: HttpRequest) -> Any:
        return _without_counts(request, super().get_list_display(request))

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return _without_counts(request, super().get_fields(request, obj))

    def get_ordering(self, request: HttpRequest) -> Any:
        return ["blocked", "text", "id"] if is_blind(request) else super().get_ordering(request)

    def get_urls(self) -> list[URLPattern]:
        return [path("export/", self.admin_site.admin_view(self.export_unless_blind)), *super().get_urls()]

    def export_unless_blind(self, request: HttpRequest) -> Any:
        if is_blind(request):
            messages.error(request, "Nothing was exported: the file counts mentions in papers that you assess blind.")
            return redirect("admin:linker_feature_changelist")
        return FeatureTools(self).export_file(request)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        warn_if_blind(request, "the names that come from them are left out, and so are all counts")
        return super().changelist_view(request, extra_context)
