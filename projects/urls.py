from django.contrib.auth.decorators import login_required
from django.shortcuts import render
from django.urls import path

from projects.access import project_page

app_name = "projects"
home = login_required(lambda request: render(request, "staff.html"))
frame = project_page(
    lambda request, project: render(request, "projects/project_base.html", {"project": project})
)
urlpatterns = [
    path("", home, name="list"),
    path("projects/new/", home, name="create"),
    *(
        path(f"projects/<int:project_id>/{name.replace('_', '-')}/", frame, name=name)
        for name in (
            "characteristics",
            "old_apartments",
            "new_apartments",
            "owners",
            "rules",
            "settings",
            "corrections",
            "log",
        )
    ),
]
