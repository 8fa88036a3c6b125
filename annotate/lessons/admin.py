from typing import Any

from django.contrib import admin
from django.db.models import Case, OuterRef, QuerySet, Subquery, When
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html_join

from annotate.curation.access import hidden_subjects, warn_if_blind
from annotate.lessons.learning import review
from annotate.models.lessons import Evidence, Lesson
from datarefs.core.searching import SearchingAdmin
from linker.models.records import Record


@admin.register(Lesson)
class LessonAdmin(SearchingAdmin):
    list_display = ["__str__", "record", "state", "papers", "changed_at"]
    list_filter = ["state", "kind"]
    search_fields = ["subject", "doi"]
    search_help_text = "Proposals come first. What you approve or revert stays so, whatever curators decide later."
    fields = ["kind", "subject", "record", "state", "reviewed", "papers", "learned_from"]
    actions = ["approve", "revert"]

    def get_ordering(self, request: HttpRequest) -> Any:
        return [Case(When(state=Lesson.State.PROPOSED, then=0), default=1), "-changed_at"]

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        key = Case(When(kind=Lesson.Kind.RISE, then="subject"), default="doi")
        title = Subquery(Record.objects.filter(key=OuterRef("record_key")).values("title"))
        visible = Lesson.objects.exclude(subject__in=hidden_subjects(request.user.pk or 0))
        return visible.annotate(record_key=key, record_title=title).order_by(*self.get_ordering(request))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        warn_if_blind(request, "the lessons that draw on them are left out")
        return super().changelist_view(request, extra_context)

    @admin.display
    def record(self, lesson: Any) -> str:
        return lesson.record_title or "–"

    @admin.display
    def learned_from(self, lesson: Any) -> str:
        evidence = Evidence.objects.filter(subject=lesson.subject).select_related("paper").order_by("-id")[:20]
        rows = ((one.paper_id, one.paper, one.get_kind_display()) for one in evidence)
        return format_html_join("", '<div><a href="/papers/{}">{}</a>: {}</div>', rows) or "–"

    @admin.action(description="Put the selected lessons in force", permissions=["view"])
    def approve(self, request: HttpRequest, lessons: QuerySet[Lesson]) -> None:
        review(lessons, Lesson.State.ACTIVE, f"Lessons approved by {request.user}")
        self.message_user(request, f"In force: {len(lessons)}.")

    @admin.action(description="Revert the selected lessons", permissions=["view"])
    def revert(self, request: HttpRequest, lessons: QuerySet[Lesson]) -> None:
        review(lessons, Lesson.State.REVERTED, f"Lessons reverted by {request.user}")
        self.message_user(request, f"Reverted: {len(lessons)}.")

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False
