"""Reading the allocation's pages in tests."""

import html
import re

from django.urls import reverse

from projects.setup.apartments import update_apartment
from tests.allocation.stages import CODE
from tests.surveys.owners import Device


def run_url(run, name="run", *more):
    return reverse(f"allocation:{name}", args=[run.project_id, run.number, *more])


def words(response):
    """What a reader sees, on one line."""
    text = re.sub(r"</?(bdi|strong)[^>]*>", "", response.text)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", text)).split())


def correct_an_area(project, manager):
    apartment = project.old_apartments.first()
    update_apartment(project, manager, apartment, {"area": apartment.area + 1}, reason="Remeasured")


def device_of(project, key):
    device = Device(project.owners.get(key=key))
    device.give_code(CODE)
    return device
