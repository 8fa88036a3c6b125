"""All that the curator's screen needs of one paper."""

from typing import Any

from annotate.curation.overview import highlights
from annotate.curation.serializers import (
    DecisionSerializer,
    MentionSerializer,
    ReviewSerializer,
)
from annotate.models.reviews import Review
from annotate.models.uses import StudyDecision
from annotate.uses.cards import cards_of, is_later
from annotate.uses.serializers import StudyDecisionSerializer, UseSerializer
from annotate.uses.settling import Settling
from linker.app.papers.serializers import PaperSerializer
from linker.app.records.serializers import (
    records_by_key,
    records_data,
)
from linker.models.papers import Paper, PaperText
from linker.models.suggestions import Run


def workspace_of(paper: Paper) -> dict[str, Any]:
    run = Run.objects.filter(paper=paper).first()
    rankings = run.rankings if run else []
    decisions = [d for d in paper.decisions.select_related("action__user").order_by("start") if not d.state.blank]
    dois = [candidate["doi"] for ranking in rankings for candidate in ranking]
    dois += [doi for decision in decisions for doi in decision.accepted + decision.rejected]
    mentions = list(paper.mentions.order_by("start"))
    shown = highlights(mentions, decisions)
    settling = Settling(shown, study_decisions_of(paper))
    dois += [doi for standing in settling.all_standing() for doi in standing.state.dois]
    proposals = run.studies if run else []
    records = records_by_key([*dois, *(doi for proposal in proposals for doi in proposal["dois"])])
    cards = cards_of(proposals, shown, settling, records, paper.year)
    uses = list(paper.uses.with_details())
    on_cards = {
        one["doi"].lower() for card in cards if card["ranking"] is not None for one in rankings[card["ranking"]]
    }
    on_cards |= {doi.lower() for use in uses for doi in use.dois}
    mention_fields = list(MentionSerializer().fields)
    return {
        "paper": PaperSerializer(paper).data,
        "review": ReviewSerializer(Review.objects.select_related("assignee", "finished_by").get(paper=paper)).data,
        "revision": PaperText.objects.filter(paper=paper).values_list("revision", flat=True).first(),
        "mentions": [{name: getattr(mention, name) for name in mention_fields} for mention in mentions],
        "rankings": rankings,
        "features": run.features if run else {},
        "decisions": DecisionSerializer(decisions, many=True).data,
        "cards": cards,
        "later_records": [key for key, record in records.items() if key in on_cards and is_later(record, paper.year)],
        "study_decisions": StudyDecisionSerializer(settling.all_standing(), many=True).data,
        "uses": UseSerializer(uses, many=True).data,
        "records": records_data(records),
    }


def study_decisions_of(paper: Paper) -> list[StudyDecision]:
    return list(paper.study_decisions.select_related("action__user", "instead"))
