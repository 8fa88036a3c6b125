"""The state of the registry, for its screen."""

from typing import Any

from django.db.models import Count, Q

from datarefs.core.models.jobs import Job
from linker.app.records.configuration import contact_address
from linker.app.records.loads import settle_loads
from linker.app.records.sources import all_sources
from linker.models.harvests import Load
from linker.models.records import Record, Study

_LATEST_LOADS = 20


def overview() -> dict[str, Any]:
    settle_loads()
    loads = Load.objects.select_related("source").defer("problems").order_by("-pk")
    latest = loads[:_LATEST_LOADS].values("pk")
    counts = Record.objects.filter(pasted=False).aggregate(
        records=Count("pk", filter=Q(withdrawn=False)),
        samples=Count("pk", filter=Q(withdrawn=False, is_sample=True)),
        withdrawn_records=Count("pk", filter=Q(withdrawn=True)),
    )
    return {
        **counts,
        "studies": Study.objects.filter(record_count__gt=0).count(),
        "indexing": Job.objects.filter(key="rebuild", state__in=[Job.State.QUEUED, Job.State.RUNNING]).exists(),
        "contact": contact_address(),
        "sources": all_sources(),
        "loads": loads.filter(Q(pk__in=latest) | Q(pk__in=Load.objects.active())),
    }
