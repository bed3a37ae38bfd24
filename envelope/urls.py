from django.contrib import admin
from django.urls import include, path
from django.views.i18n import set_language

from envelope.quota.views import storage
from envelope.server.health import healthz

handler500 = "envelope.server.health.server_error"
handler400 = "envelope.web.errors.bad_request"
handler404 = "envelope.web.dead_ends.not_found"
handler429 = "envelope.accounts.rate_limits.too_many_requests"  # read by allauth

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("language/", set_language, name="set_language"),
    path("accounts/storage/", storage, name="storage"),
    path("accounts/", include("envelope.accounts.urls")),
    path("admin/", admin.site.urls),
    path("materials/", include("materials.urls")),
    path("", include("projects.urls")),
    path("", include("projects.exchange.urls")),
    path("", include("reports.urls")),
    path("", include("classroom.urls")),
]
