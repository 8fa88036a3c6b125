"""Makes uses from what release 1.0 stored: accepted records, and mentions called "not in the registry".

Nobody was asked for a role then, so each counts as used, unconfirmed. This repeats as much of `annotate.uses.writing`
as such data need.
"""

import hashlib
from collections import defaultdict
from typing import Any

from django.db import migrations
from django.db.models import Exists, OuterRef

from linker.models.records import study_words
from linker.registry.studies.names import spellings
from linker.text.spelling import name_key
from linker.text.years import find_periods, years_of


def note_what_had_no_record(apps: Any, schema_editor: Any) -> None:
    without_record = apps.get_model("linker", "Mention").objects.filter(
        paper=OuterRef("paper"), start__lt=OuterRef("end"), end__gt=OuterRef("start"), unregistered=True
    )
    apps.get_model("annotate", "Decision").objects.filter(Exists(without_record), lost=False).update(unregistered=True)


def name_keys_of(apps: Any, study: Any) -> set[str]:
    """Its `listed_names` stay empty until the first rebuild, so they are taken from the known studies here."""
    own = set(map(name_key, spellings([study.name])))
    known = apps.get_model("linker", "Feature").objects.filter(kind="known_study").values_list("text", "other_names")
    synonyms = ({name_key(text), *map(name_key, others)} for text, others in known)
    return own.union(*(keys for keys in synonyms if keys & own))


def study_named(apps: Any, decision: Any) -> int:
    studies = apps.get_model("linker", "Study").objects
    key, name = decision.study, " ".join(decision.feature.split())
    if not (key and (decision.unregistered or key.startswith("unregistered:"))):
        proposed = studies.filter(key=key).first()
        if proposed and name_key(name) in name_keys_of(apps, proposed):
            return int(proposed.pk)
        key = f"unregistered:{name_key(name)[:180] or hashlib.sha256(name.casefold().encode()).hexdigest()[:20]}"
    if other_key := apps.get_model("linker", "StudyKey").objects.filter(key=key).first():
        return int(other_key.study_id)
    new = {"name": name, "words": study_words([name]), "origin": "paper"}
    return int(studies.get_or_create(key=key, defaults=new)[0].pk)


def make_uses(apps: Any, schema_editor: Any) -> None:
    linking = apps.get_model("annotate", "Decision").objects.filter(verdict__in=["accepted", "unregistered"])
    for paper_id in list(linking.order_by("paper").values_list("paper", flat=True).distinct()):
        decisions = linking.filter(paper=paper_id).select_related("action").order_by("action", "id")
        make_uses_of(apps, paper_id, decisions)


def make_uses_of(apps: Any, paper_id: int, decisions: Any) -> None:
    accepted = defaultdict(list)
    links = apps.get_model("annotate", "Link").objects.filter(paper=paper_id)
    for decision_id, record_id, study_id in links.values_list("decision", "record", "record__study"):
        accepted[decision_id].append((record_id, study_id))
    grounds = defaultdict(list)
    for decision in decisions:
        for record_id, study_id in accepted[decision.pk] or [(None, None)]:
            grounds[study_id or study_named(apps, decision)].append((decision, record_id))

    use_record = apps.get_model("annotate", "UseRecord")
    for study_id, own in grounds.items():
        first = own[0][0].action
        editions = {decision.edition for decision, _ in own if not decision.edition.startswith("10.")}
        use = apps.get_model("annotate", "Use").objects.create(
            paper_id=paper_id,
            study_id=study_id,
            role="used",
            role_confirmed=False,
            years=sorted({year for edition in editions for year in years_of(find_periods(edition))}),
            decided_by_id=first.user_id,
            decided_at=first.created_at,
        )
        records = sorted({record_id for _, record_id in own if record_id})
        use_record.objects.bulk_create(use_record(use=use, record_id=record_id) for record_id in records)
    apps.get_model("annotate", "Review").objects.filter(paper=paper_id).update(studies=len(grounds))


class Migration(migrations.Migration):
    dependencies = [("annotate", "0005_uses")]

    operations = [
        migrations.RunPython(note_what_had_no_record, migrations.RunPython.noop),
        migrations.RunPython(make_uses, migrations.RunPython.noop),
    ]
