import re
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from datarefs.core.forms import LinesField
from datarefs.core.searching import SearchingAdmin
from linker.app.features.rebuilding import registry_changed
from linker.models.records import Record
from linker.text.dois import clean_doi


def _one_line(**options: Any) -> forms.CharField:
    return forms.CharField(widget=forms.TextInput(attrs={"size": 80}), **options)


class RecordForm(forms.ModelForm):
    title = _one_line()
    other_titles = LinesField()
    creators = LinesField()
    organisations = LinesField(help_text="Those of the creators that are no people, one to a line.")
    publisher = _one_line(required=False)
    periods = LinesField(label="Years", help_text="A year or a range such as 1980-2012, one to a line.")
    places = LinesField()
    version = _one_line(required=False)
    archive_numbers = LinesField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["other_titles"] = [text for text, _ in self.instance.titles[1:]]
        self.initial["periods"] = [f"{a}-{b}" if a != b else str(a) for a, b in self.instance.years]

    def clean_doi(self) -> str:
        doi = clean_doi(self.cleaned_data["doi"])
        if doi is None:
            raise forms.ValidationError("This is not a DOI.")
        if Record.objects.filter(key=doi.lower()).exists():
            raise forms.ValidationError("The registry has this DOI already.")
        return doi

    def clean_periods(self) -> list[list[int]]:
        periods = []
        for line in self.cleaned_data["periods"]:
            found = re.fullmatch(r"(\d{4})(?:\s*[-–]\s*(\d{4}))?", line)
            if found is None:
                raise forms.ValidationError(f"“{line}” is neither a year nor a range of years.")
            periods.append(sorted([int(found[1]), int(found[2] or found[1])]))
        return periods

    def save(self, commit: bool = True) -> Any:
        record, languages = self.instance, dict(self.instance.titles)
        record.key, record.years, record.pasted = record.doi.lower(), self.cleaned_data["periods"], False
        record.titles = [[text, languages.get(text, "")] for text in (record.title, *self.cleaned_data["other_titles"])]
        return super().save(commit)


@admin.register(Record)
class RecordAdmin(SearchingAdmin):
    form = RecordForm
    list_display = ["doi", "title", "publisher", "publication_year", "withdrawn"]
    list_filter = ["withdrawn", "pasted", "is_sample"]
    search_fields = ["title"]
    search_help_text = "Words of a title, or a DOI."
    sortable_by = []  # only the primary key's order is quick on a large registry
    ordering = ["-id"]
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    actions = ["withdraw", "restore"]
    fields = [
        "doi", "title", "other_titles", "creators", "organisations", "publisher", "publication_year", "periods",
        "places", "version", "archive_numbers", "withdrawn", "study", "source",
    ]  # fmt: skip

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["study", "source", *(["doi"] if obj else [])]

    def get_search_results(self, request: HttpRequest, queryset: QuerySet, search_term: str) -> tuple[QuerySet, bool]:
        if doi := clean_doi(search_term):
            return queryset.filter(key__startswith=doi.lower()), False
        return super().get_search_results(request, queryset, search_term)

    def view_on_site(self, record: Record) -> str | None:
        return f"/datasets/{record.study_id}" if record.study_id else None

    @admin.action(description="Withdraw the selected records")
    def withdraw(self, request: HttpRequest, records: QuerySet[Record]) -> None:
        self.message_user(request, f"Withdrawn: {records.update(withdrawn=True)}. Links to them remain.")
        _changed(request)

    @admin.action(description="Restore the selected records")
    def restore(self, request: HttpRequest, records: QuerySet[Record]) -> None:
        self.message_user(request, f"Restored: {records.update(withdrawn=False)}.")
        _changed(request)

    def save_model(self, request: HttpRequest, obj: Record, form: Any, change: bool) -> None:
        obj.save()
        _changed(request)

    def delete_model(self, request: HttpRequest, obj: Record) -> None:
        obj.delete()
        _changed(request)

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Record]) -> None:
        queryset.delete()
        _changed(request)


def _changed(request: HttpRequest) -> None:
    registry_changed(f"Edited by {request.user}")
