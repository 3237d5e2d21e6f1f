from django.urls import include, path

from config.web import errors, health

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("api/v1/", include("allocation.api.urls")),
    path("language/", include("django.conf.urls.i18n")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.urls")),
    path("", include("surveys.urls")),
    path("", include("allocation.urls")),
]

handler400 = errors.bad_request
handler403 = errors.forbidden
handler404 = errors.not_found
handler500 = errors.server_error
