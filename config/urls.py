from django.urls import include, path

urlpatterns = [
    path("language/", include("django.conf.urls.i18n")),
    path("", include("projects.accounts.urls")),
    path("", include("projects.urls")),
    path("", include("surveys.urls")),
    path("", include("allocation.urls")),
]
