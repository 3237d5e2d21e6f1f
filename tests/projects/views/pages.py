"""Using a project's pages without a browser."""

from django.urls import reverse


def url(name, project, *args):
    return reverse(f"projects:{name}", args=[project.pk, *args])


def submit(client, address, **entered):
    """Open a form, change some of its fields and send it. Returns the page that follows."""
    form = client.get(address).context["form"]
    shown = {field.name: field.value() for field in form if field.value() is not None}
    return client.post(address, shown | entered, follow=True)
