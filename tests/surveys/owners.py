"""Owners at their devices, for tests that go through the survey's pages."""

from django.test import Client

from surveys.access.links import link_path

CODE = "4827"


class Device:
    """A browser with one owner's link. Django's client ignores cookies' paths, hence one each."""

    def __init__(self, owner):
        self.owner, self.path, self.client = owner, link_path(owner), Client()

    def get(self, page=""):
        return self.client.get(self.path + page, follow=True)

    def text(self, page=""):
        return self.get(page).text

    def post(self, page="", **data):
        return self.client.post(self.path + page, data, follow=True)

    def give_code(self, code=CODE):
        return self.post(code=code)

    def answer(self, key, price="1,050,000", direction="", has="no", **more):
        return self.post(f"question/{key}/", price=price, direction=direction, has=has, **more)

    def finish(self, price="1,050,000"):
        for characteristic in self.owner.project.characteristics.all():
            self.answer(characteristic.key, price)
        return self.post("summary/")


def started(owner):
    device = Device(owner)
    device.give_code()
    return device


def where(response):
    return response.request["PATH_INFO"]


def page_name(response):
    """A question's fields, with what they include, are rendered before its page."""
    names = [each.name.rpartition("/")[2].removesuffix(".html") for each in response.templates]
    return "question" if "question" in names else names[0]
