"""What the routes for gold standards and evaluations share."""

from collections.abc import Iterable

from django.http import HttpResponse
from django.utils.text import slugify
from rest_framework.exceptions import NotAuthenticated, PermissionDenied
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from annotate.curation.access import hidden_papers
from annotate.gold import GoldError
from datarefs.core.permissions import IsAdmin, IsCurator, user_of
from datarefs.core.responses import attachment


class GoldView(APIView):
    def handle_exception(self, error: Exception) -> Response:
        if isinstance(error, GoldError):
            return Response({"detail": str(error)}, status=409)
        return super().handle_exception(error)


class ManagedView(GoldView):
    """Curators read, and admins write."""

    def get_permissions(self) -> list[BasePermission]:
        return [IsCurator() if self.request.method in SAFE_METHODS else IsAdmin()]


def refuse_blind(request: Request, papers: Iterable[int]) -> None:
    """For what would be wrong with some papers left out, such as a report."""
    if count := len(set(hidden_papers(user_of(request))).intersection(papers)):
        raise PermissionDenied(f"You assess {count} of these papers blind. Complete your marking to see this.")


def refuse_other_user(request: Request, sender: int | None) -> None:
    """A browser keeps unsent work through a change of login, and sends it again once its user is back."""
    if sender not in (None, user_of(request).pk):
        raise NotAuthenticated("Someone else has signed in with this browser.")


def download(lines: Iterable[str], title: str, extension: str, content_type: str) -> HttpResponse:
    headers = attachment(f"{slugify(title, allow_unicode=True) or 'gold'}.{extension}")
    return HttpResponse("".join(lines), content_type, headers=headers)
