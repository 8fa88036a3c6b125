"""The uses that a curator should look at again, now that their study has other records."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet

from annotate.models.judgments import Decision
from annotate.models.uses import StudyDecision, Use, UseRecord
from linker.models.records import Study


def to_refine(uses: QuerySet[Use]) -> QuerySet[Use]:
    """Those without a record whose study has been parted since they were decided, or has gained its first records."""
    # A study can also gain them by being merged into one that has some.
    gained = Study.objects.filter(
        merged_into=OuterRef(OuterRef("study")), first_records_at__gt=OuterRef(OuterRef("decided_at"))
    )
    on_study = StudyDecision.objects.filter(Q(study__in=gained) | Q(instead__in=gained), paper=OuterRef("paper"))
    on_mention = Decision.objects.filter(study__in=gained.values("key"), paper=OuterRef("paper"))
    since = Q(study__first_records_at__gt=F("decided_at")) | Exists(on_study) | Exists(on_mention)
    bare = uses.filter(~Exists(UseRecord.objects.filter(use=OuterRef("pk"))))
    return bare.filter(Q(needs_attention=True) | (Q(study__record_count__gt=0) & since))
