"""The OpenAPI schema, and the page that shows it. Neither holds any project's data."""

from functools import cache
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import translation
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from rest_framework.request import Request

from projects.api.base.router import Resource


@cache
def schema_json() -> bytes:
    with translation.override("en"):
        schema = SchemaGenerator().get_schema(request=None, public=True)
        return OpenApiJsonRenderer().render(schema, renderer_context={})


class Public(Resource):
    authentication_classes = permission_classes = ()
    http_method_names = ["get", "head"]
    schema: Any = None


class SchemaView(Public):
    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(schema_json(), content_type="application/json")


class ReferenceView(Public):
    def get(self, request: Request) -> HttpResponse:
        return render(request, "api/reference.html")
