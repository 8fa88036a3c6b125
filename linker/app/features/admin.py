from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import Case, F, QuerySet, Value, When
from django.http import HttpRequest
from django.urls import URLPattern
from django.utils.html import format_html_join
from django.utils.text import Truncator, capfirst

from datarefs.core.batches import batches
from datarefs.core.forms import LinesField
from datarefs.core.searching import SearchingAdmin
from linker.app.engine import dictionary_changed
from linker.app.features.admin_tools import FeatureTools
from linker.app.features.rules import KINDS_TO_ADD, block_on, check_doi, check_other_names
from linker.models.dictionary import Feature, TriggerWord
from linker.models.suggestions import Mention
from linker.text.dois import clean_doi
from linker.types import FeatureKind

# The false mentions to expect of a feature: its share of rejections, starting from a guess worth two judgments.
_GUESSED_REJECTIONS = Case(
    When(origin__in=[Feature.Origin.EXTRACTED, Feature.Origin.FOUND], then=Value(0.6)), default=Value(0.1)
)
_EXPECTED_FALSE = F("found") * (F("rejected") + _GUESSED_REJECTIONS) / (F("accepted") + F("rejected") + 2)


class FeatureForm(forms.ModelForm):
    kind = forms.ChoiceField(choices=[(kind.value, kind.replace("_", " ")) for kind in KINDS_TO_ADD])
    other_names = LinesField(help_text="A known study's abbreviations and translations, one to a line.")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:  # the admin shows them read-only
            self.fields.pop("kind", None)

    def clean_doi(self) -> str:
        written = self.cleaned_data["doi"]
        doi = clean_doi(written) or ""
        if written and not doi:
            raise forms.ValidationError("This is not a DOI.")
        return doi

    def clean(self) -> None:
        same = {name: self.cleaned_data.get(name) for name in ("text", "kind")}
        if not self.instance.pk and Feature.objects.filter(origin=Feature.Origin.ADDED, **same).exists():
            self.add_error("text", "This feature has been added already.")
        kind = self.cleaned_data.get("kind", self.instance.kind)
        checks = {"doi": lambda doi: check_doi(doi, kind), "other_names": lambda _: check_other_names(kind)}
        for name, check in checks.items():
            if (value := self.cleaned_data.get(name)) and value != getattr(self.instance, name):
                try:
                    check(value)
                except ValueError as error:
                    self.add_error(name, f"{capfirst(str(error))}.")


@admin.register(Feature)
class FeatureAdmin(SearchingAdmin):
    form = FeatureForm
    list_display = ["text", "kind", "origin", "state", "found", "accepted", "rejected", "comes_from"]
    list_filter = ["blocked", "kind", "origin", "generic"]
    search_fields = ["text", "other_names", "doi"]
    search_help_text = "The features most worth pruning come first."
    show_full_result_count = False
    actions = ["block", "unblock"]

    def get_ordering(self, request: HttpRequest) -> Any:
        return ["blocked", _EXPECTED_FALSE.desc(), "generic", "-title_count", "id"]

    def get_urls(self) -> list[URLPattern]:
        return [*FeatureTools(self).urls(), *super().get_urls()]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        if obj is None:
            return ["text", "kind", "doi", "other_names", "blocked"]
        own = ["other_names"] if obj.kind == FeatureKind.KNOWN_STUDY else ["doi"]
        listed_only = obj.origin in (Feature.Origin.EXTRACTED, Feature.Origin.FOUND)
        return ["text", "kind", "origin", "blocked", *([] if listed_only else own), *self._evidence]

    _evidence = ("found", "accepted", "rejected", "source_titles", "in_papers")

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["text", "kind", "origin", *self._evidence] if obj else []

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        if "other_names" not in self.get_fields(request, obj):
            form.base_fields.pop("other_names", None)
        return form

    @admin.display(ordering="blocked")
    def state(self, feature: Feature) -> str:
        return "blocked" if feature.blocked else "too generic" if feature.generic else "in use"

    @admin.display(ordering="title_count")
    def comes_from(self, feature: Feature) -> str:
        if not feature.titles:
            return Truncator(", ".join(feature.other_names) or feature.doi).chars(90)
        more = f" and {feature.title_count - 1:,} more" if feature.title_count > 1 else ""
        return f"“{Truncator(feature.titles[0]).chars(80)}”{more}"

    @admin.display(description="Titles that it comes from")
    def source_titles(self, feature: Feature) -> str:
        more = feature.title_count - len(feature.titles)
        lines = [*feature.titles, *([f"and {more:,} more"] if more > 0 else [])]
        return format_html_join("", "<div>{}</div>", ([line] for line in lines)) or "–"

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        features: QuerySet[Feature] = super().get_queryset(request)
        return features.annotate(reader=Value(request.user.pk))

    def mentions_for(self, reader: int) -> QuerySet[Mention]:
        return Mention.objects.order_by("paper", "start")

    @admin.display(description="Some mentions")
    def in_papers(self, feature: Any) -> str:
        mentions = self.mentions_for(feature.reader).filter(feature=feature.text).select_related("paper")[:8]
        rows = ((m.paper_id, m.start, m.end, m.text, m.paper) for m in mentions)
        return format_html_join("", '<div><a href="/papers/{}?at={}-{}">“{}” in {}</a></div>', rows) or "–"

    @admin.action(description="Block the selected features")
    def block(self, request: HttpRequest, features: QuerySet[Feature]) -> None:
        self._set_blocked(request, features, blocked=True)

    @admin.action(description="Unblock the selected features")
    def unblock(self, request: HttpRequest, features: QuerySet[Feature]) -> None:
        self._set_blocked(request, features, blocked=False)

    def _set_blocked(self, request: HttpRequest, features: QuerySet[Feature], *, blocked: bool) -> None:
        chosen = list(features)
        for texts in batches({feature.text for feature in chosen}):  # a text is blocked whatever its origin
            Feature.objects.filter(text__in=texts).update(blocked=blocked)
        verb = "Blocked" if blocked else "Unblocked"
        dictionary_changed(f"{verb} by {request.user}", _names(chosen))
        self.message_user(request, f"{verb}: {len(chosen)}. The affected papers will be linked again.")

    def save_model(self, request: HttpRequest, obj: Feature, form: Any, change: bool) -> None:
        if not change:
            obj.found = Mention.objects.filter(feature=obj.text).count()
        namesakes = Feature.objects.filter(text=obj.text)
        wants_block = obj.blocked
        if "blocked" not in form.changed_data:  # a box that was never ticked lifts no block
            obj.blocked = namesakes.filter(blocked=True).exists()
        obj.save()
        namesakes.update(blocked=obj.blocked)
        if not wants_block and (blocked := block_on(obj.text)):
            warning = f"“{blocked}” is blocked, so this feature has no effect until you unblock it."
            self.message_user(request, warning, messages.WARNING)
        dictionary_changed(f"Edited by {request.user}", [*_names([obj]), *form.initial.get("other_names", [])])

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        """Other features would come back with the next rebuild: they are blocked instead."""
        return obj is None or obj.origin == Feature.Origin.ADDED

    def delete_model(self, request: HttpRequest, obj: Feature) -> None:
        self.delete_queryset(request, Feature.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Feature]) -> None:
        names = _names(queryset)
        queryset.delete()
        dictionary_changed(f"Deleted by {request.user}", names)


def _names(features: Iterable[Feature]) -> list[str]:
    return [name for feature in features for name in (feature.text, *feature.other_names)]


@admin.register(TriggerWord)
class TriggerWordAdmin(SearchingAdmin):
    search_fields = ["text"]

    def save_model(self, request: HttpRequest, obj: TriggerWord, form: Any, change: bool) -> None:
        obj.save()
        dictionary_changed(f"Trigger word edited by {request.user}", affects_all=True)

    def delete_model(self, request: HttpRequest, obj: TriggerWord) -> None:
        self.delete_queryset(request, TriggerWord.objects.filter(pk=obj.pk))

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[TriggerWord]) -> None:
        queryset.delete()
        dictionary_changed(f"Trigger words deleted by {request.user}", affects_all=True)
