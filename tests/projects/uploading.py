"""Uploading a file through the pages, as a browser would."""

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

ROUTES = {
    "old": "projects:upload_old",
    "new": "projects:upload_new",
    "answers": "surveys:import_answers",
}


class Uploading:
    """The preview that is on the screen."""

    def __init__(self, client, project, kind, content, name="file.csv"):
        self.client = client
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        self.url = client.post(reverse(ROUTES[kind], args=[project.pk]), {"file": file}).url
        self.page = client.get(self.url)

    @property
    def preview(self):
        return self.page.context["preview"]

    @property
    def problems(self):
        return [(problem.row, problem.column) for problem in self.preview.problems]

    @property
    def changes(self):
        return {change.id: change.action for change in self.preview.changes}

    def press(self, step, **entered):
        """Send the form as it stands, with what was entered. Returns the page that follows."""
        shown = {field.name: field.value() for field in self.page.context["form"]}
        data = {name: value or "" for name, value in shown.items()} | entered
        return self.client.post(self.url, {**data, "step": step}, follow=True)

    def choose(self, **entered):
        self.page = self.press("update", **entered)
        return self

    def confirm(self, **entered):
        return self.press("confirm", **entered)
