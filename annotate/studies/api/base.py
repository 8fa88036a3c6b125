from typing import Any

from django.db.models import QuerySet
from rest_framework.exceptions import NotFound
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from annotate.curation.access import hidden_papers
from datarefs.core.permissions import user_of
from linker.app.studies.resolving import surviving
from linker.models.records import Study


def hidden_from(request: Request) -> QuerySet:
    return hidden_papers(user_of(request))


def study_at(pk: int) -> Study:
    """The address of a merged study leads to the study that it was merged into."""
    study = Study.objects.filter(pk=pk).first()
    if study is None:
        raise NotFound("There is no such study.")
    return surviving([study])[pk]


class PagedView(GenericAPIView):
    def page_of(self, rows: Any) -> list[Any]:
        return list(self.paginate_queryset(rows) or [])

    def respond(self, page: list[Any]) -> Response:
        return self.get_paginated_response(self.get_serializer(page, many=True).data)
