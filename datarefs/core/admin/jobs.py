from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.urls import reverse
from django.utils.html import format_html

from datarefs.core.jobs.queue import restart
from datarefs.core.jobs.recovery import worker_alive
from datarefs.core.models.jobs import Job
from datarefs.core.searching import SearchingAdmin


def show_progress(job: Job) -> HttpResponseRedirect:
    return HttpResponseRedirect(reverse("admin:core_job_change", args=[job.pk]))


@admin.register(Job)
class JobAdmin(SearchingAdmin):
    list_display = ["label", "state", "progress", "attempts", "created_at", "error"]
    list_filter = ["state"]
    search_fields = ["label", "error"]
    ordering = ["-id"]
    actions = ["try_again"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        outcome = [name for name in ("error", "traceback") if getattr(obj, name, "")]
        return ["state", "progress", *outcome, "started_by", "created_at", "ended_at", "attempts"]

    @admin.display
    def progress(self, job: Job) -> str:
        if job.state == Job.State.DONE:
            counts = job.result.items() if isinstance(job.result, dict) else []
            return ", ".join(f"{name}: {value:,}" for name, value in counts if isinstance(value, int)) or "Done"
        if job.state == Job.State.RUNNING and job.total:
            bar = '<progress value="{0}" max="{1}" aria-label="Progress"></progress> {0} of {1}. {2}'
            return format_html(bar, job.done, job.total, job.message)
        return job.message or "–"

    @admin.action(description="Try the selected failed tasks again", permissions=["view"])
    def try_again(self, request: HttpRequest, jobs: QuerySet[Job]) -> None:
        self.message_user(request, f"Queued again: {restart(jobs.filter(state=Job.State.FAILED))}.")

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kwargs: Any) -> HttpResponse:
        job = context["original"]
        pending = job.state in (Job.State.QUEUED, Job.State.RUNNING)
        context.update(title=job.label, subtitle=None, pending=pending, no_worker=pending and not worker_alive())
        return super().render_change_form(request, context, *args, **kwargs)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return obj is None or obj.state in (Job.State.DONE, Job.State.FAILED)
