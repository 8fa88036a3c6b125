from django.contrib import admin
from django.urls import include, path, re_path
from django.views.generic import RedirectView
from drf_spectacular.views import SpectacularAPIView

from datarefs.core import error_pages
from datarefs.core.views import api_docs, app_page, health, unknown_api_route

handler400 = error_pages.bad_request
handler404 = error_pages.not_found
handler500 = error_pages.server_error

urlpatterns = [
    path("api/", include("datarefs.core.urls")),
    path("api/", include("linker.app.urls")),
    path("api/", include("annotate.urls")),
    path("api/", include("citer.urls")),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
    path("api/docs/", api_docs),
    re_path(r"^api/(?:.*/)?$", unknown_api_route),
    re_path(r"^health/?$", health),
    # The account page limits the guesses at the old password, which Django's own form does not.
    path("admin/password_change/", RedirectView.as_view(url="/account")),
    path("admin/", admin.site.urls),
    path("", include("annotate.publishing.pages")),
    path("", include("annotate.publishing.oai.view")),
    re_path(r"^(?!(?:api|admin|static)(?:/|$))", app_page),
]
