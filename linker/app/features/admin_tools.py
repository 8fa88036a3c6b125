"""The buttons above the list of features."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.options import IncorrectLookupParameters
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.views.decorators.http import require_POST

from datarefs.core.admin.jobs import show_progress
from datarefs.core.body_limits import BodyLimit, limit_body
from datarefs.core.responses import attachment
from linker.app.features.files import export_features, import_features
from linker.app.features.rebuilding import queue_rebuild
from linker.app.papers.relinking import queue_relinking
from linker.registry.tables import TableError

_LIST = "admin:linker_feature_changelist"
_MOST_NOTES = 10


class ImportForm(forms.Form):
    file = forms.FileField()


class FeatureTools:
    def __init__(self, features: admin.ModelAdmin) -> None:
        self.features = features

    def urls(self) -> list[URLPattern]:
        views: dict[str, Any] = {
            "rebuild": require_POST(lambda request: show_progress(queue_rebuild(request.user))),
            "relink": require_POST(lambda request: show_progress(queue_relinking(request.user))),
            "import": self.import_file,
            "export": self.export_file,
        }
        guard = self.features.admin_site.admin_view
        return [path(f"{name}/", guard(view), name=f"linker_feature_{name}") for name, view in views.items()]

    def export_file(self, request: HttpRequest) -> HttpResponseBase:
        """What the list shows, with its search and filters."""
        try:
            shown = self.features.get_changelist_instance(request).get_queryset(request)
        except IncorrectLookupParameters:
            return redirect(_LIST)
        headers = attachment("features.csv")
        return StreamingHttpResponse(export_features(shown), content_type="text/csv; charset=utf-8", headers=headers)

    @limit_body(BodyLimit(megabytes=100))
    def import_file(self, request: HttpRequest) -> HttpResponse:
        form = ImportForm(request.POST, request.FILES) if request.method == "POST" else ImportForm()
        problems: list[str] = []
        if form.is_valid():
            file = form.cleaned_data["file"]
            try:
                imported = import_features(file.read(), file.name)
            except TableError as error:
                form.add_error("file", f"{file.name} {error}.")
            else:
                counts = f"{imported.added} added, {imported.changed} changed, {imported.unchanged} unchanged"
                self.features.message_user(request, f"{file.name}: {counts}.")
                for note in _first_of(imported.notes):
                    self.features.message_user(request, note, messages.WARNING)
                if not imported.problems:
                    return redirect(_LIST)
                problems = [f"{file.name}, {problem}" for problem in imported.problems]
        context = {"title": "Import features", "form": form, "problems": problems}
        page = {**self.features.admin_site.each_context(request), **context}
        return render(request, "admin/linker/feature/import.html", page)


def _first_of(notes: list[str]) -> list[str]:
    more = len(notes) - _MOST_NOTES
    return [*notes[:_MOST_NOTES], f"And {more:,} more such notes."] if more > 0 else notes
