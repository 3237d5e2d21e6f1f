from django.urls import include, path

from config import health

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("language/", include("django.conf.urls.i18n")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.urls")),
    path("", include("surveys.urls")),
    path("", include("allocation.urls")),
]
