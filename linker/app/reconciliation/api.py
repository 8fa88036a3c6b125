"""The Reconciliation Service API 0.2, for OpenRefine.

OpenRefine sends no header of ours, and keeps a service's address in every project that used it. So the address holds a
key that opens these routes alone. They read no cookie, which is why any origin may call them and frame the preview.
"""

from importlib.metadata import version
from typing import Any

from django.http import HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.clickjacking import xframe_options_exempt
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema
from rest_framework.exceptions import APIException, ValidationError
from rest_framework.parsers import FormParser, MultiPartParser
from rest_framework.request import Request
from rest_framework.views import APIView

from datarefs.core.authentication import ReconciliationKeyAuthentication
from datarefs.core.permissions import IsSignedIn, user_of
from datarefs.core.responses import site_url
from datarefs.core.serializers import validated
from linker.app.engine import current_engine
from linker.app.reconciliation import matching
from linker.app.reconciliation.serializers import PrefixSerializer, PreviewSerializer, QueriesSerializer
from linker.models.records import Record
from linker.text.dois import clean_doi, doi_url
from linker.types import Linker

_PAGE = 10
_PREVIEW_POLICY = "default-src 'none'; style-src 'self'; base-uri 'none'; form-action 'none'"
_KEY = OpenApiParameter("key", str, OpenApiParameter.PATH, description="A token's `reconciliation_key`.")
_EXAMPLE = OpenApiExample("A name", {"queries": '{"q0": {"query": "ALLBUS 2010"}}'}, request_only=True)


class BatchTooLargeError(APIException):
    status_code = 413
    default_detail = f"A batch holds at most {matching.LARGEST_BATCH} queries."


@extend_schema(parameters=[_KEY], responses=OpenApiTypes.OBJECT)
class ServiceView(APIView):
    authentication_classes = [ReconciliationKeyAuthentication]
    permission_classes = [IsSignedIn]
    parser_classes = [FormParser, MultiPartParser]

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        preflight = request.method == "OPTIONS"
        response = HttpResponse(status=204) if preflight else super().dispatch(request, *args, **kwargs)
        response["Access-Control-Allow-Origin"] = "*"
        response["Access-Control-Allow-Headers"] = "*"
        return response

    @property
    def linker(self) -> Linker:
        return current_engine(lessons=user_of(self.request).is_curator).linker  # as in the registry's search


class ReconcileView(ServiceView):
    @extend_schema(parameters=[QueriesSerializer])
    def get(self, request: Request, key: str) -> JsonResponse:
        """The service's manifest. With `queries`, their candidates."""
        return self._answer(request.query_params, key)

    @extend_schema(request=QueriesSerializer, examples=[_EXAMPLE])
    def post(self, request: Request, key: str) -> JsonResponse:
        """Match a batch of dataset names against the registry."""
        return self._answer(request.data or request.query_params, key)

    def _answer(self, data: Any, key: str) -> JsonResponse:
        written = validated(QueriesSerializer, data).get("queries")
        if written is None:
            site = site_url(self.request)
            return JsonResponse(_manifest(site, f"{site}/api/reconcile/{key}"))
        try:
            queries = matching.read_queries(written)
        except matching.QueryError as error:
            raise ValidationError({"queries": [str(error)]}) from error
        if len(queries) > matching.LARGEST_BATCH:
            raise BatchTooLargeError
        return JsonResponse(matching.reconcile(self.linker, queries))


def _manifest(site: str, service: str) -> dict[str, Any]:
    return {
        "versions": ["0.2"],
        "name": "DataRefs",
        "serviceVersion": version("datarefs"),
        "documentation": f"{site}/api/docs/",
        "identifierSpace": "https://doi.org/",
        "schemaSpace": "https://schema.org/",
        "defaultTypes": [matching.DATASET],
        "batchSize": matching.LARGEST_BATCH // 4,
        "view": {"url": "https://doi.org/{{id}}"},
        "preview": {"url": f"{service}/preview/?id={{{{id}}}}", "width": 430, "height": 170},
        "suggest": {
            kind: {"service_url": service, "service_path": f"/suggest/{kind}/"}
            for kind in ("entity", "property", "type")
        },
    }


@extend_schema(parameters=[PrefixSerializer])
class SuggestEntityView(ServiceView):
    def get(self, request: Request, key: str) -> JsonResponse:
        """Records for what has been typed so far."""
        asked = validated(PrefixSerializer, request.query_params)
        last = min(asked["cursor"] + _PAGE, matching.LONGEST_LIST)
        candidates = self.linker.lookup(asked["prefix"], last).candidates[asked["cursor"] :]
        return JsonResponse({"result": matching.suggestions(candidates)})


@extend_schema(parameters=[PrefixSerializer])
class SuggestPropertyView(ServiceView):
    choices = matching.PROPERTIES

    def get(self, request: Request, key: str) -> JsonResponse:
        """The properties that a query may have, or the one type."""
        asked = validated(PrefixSerializer, request.query_params)
        fitting = [one for one in self.choices if asked["prefix"].lower() in " ".join(one.values()).lower()]
        return JsonResponse({"result": fitting[asked["cursor"] :]})


class SuggestTypeView(SuggestPropertyView):
    choices = [matching.DATASET]


class PreviewView(ServiceView):
    @extend_schema(parameters=[PreviewSerializer], responses={(200, "text/html"): str, (404, "text/html"): str})
    def get(self, request: Request, key: str) -> HttpResponse:
        """A small page about a record, for a frame."""
        written = validated(PreviewSerializer, request.query_params)["id"]
        keys = [written.lower(), (clean_doi(written) or "").lower()]
        # What a curator has pasted is a trace of a decision, and no part of the registry.
        record = Record.objects.filter(key__in=keys, pasted=False).first()
        context = {"record": record, "asked": written, "url": record and doi_url(record.doi)}
        response = render(request, "linker/record_preview.html", context, status=200 if record else 404)
        response["Content-Security-Policy"] = _PREVIEW_POLICY
        return response


urlpatterns = [
    path("reconcile/<key>/", ReconcileView.as_view()),
    path("reconcile/<key>", ReconcileView.as_view(schema=None)),  # a redirect would lose a POST's queries
    path("reconcile/<key>/suggest/entity/", SuggestEntityView.as_view()),
    path("reconcile/<key>/suggest/property/", SuggestPropertyView.as_view()),
    path("reconcile/<key>/suggest/type/", SuggestTypeView.as_view()),
    path("reconcile/<key>/preview/", xframe_options_exempt(PreviewView.as_view())),
]
