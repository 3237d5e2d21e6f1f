from django.urls import path

from projects.urls import frame

urlpatterns = [path("projects/<int:project_id>/answers/import/", frame, name="import_answers")]
