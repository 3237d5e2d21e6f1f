"""The pages that import a file of answers, or of either-or replies."""

from django.utils.translation import gettext_lazy as _

from projects.views.uploads import FileKind, upload_routes
from surveys.answers.importing import AnswerPreview, ComparisonPreview

urlpatterns = upload_routes(
    "projects/<int:project_id>/answers/import/",
    FileKind(
        key="answers",
        title=_("Import answers"),
        preview=AnswerPreview,
        route="surveys:import_answers",
        done_route="surveys:responses",
        tab="survey",
        guide="surveys/answer_import_guide.html",
    ),
)
urlpatterns += upload_routes(
    "projects/<int:project_id>/comparisons/import/",
    FileKind(
        key="comparisons",
        title=_("Import either-or replies"),
        preview=ComparisonPreview,
        route="surveys:import_comparisons",
        done_route="surveys:responses",
        tab="survey",
        guide="surveys/comparison_import_guide.html",
    ),
)
