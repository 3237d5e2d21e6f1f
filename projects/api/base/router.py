"""Gathering operations into sections, and sections into routes."""

from collections.abc import Callable, Iterable
from functools import partialmethod
from typing import Any, TypeVar

from django.http import HttpResponseBase
from django.urls import URLPattern, path
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.serializers import FileField
from rest_framework.views import APIView

from projects.api.base.describing import described
from projects.api.base.errors import error_response
from projects.api.base.operation import Operation
from projects.api.base.parsing import StrictJsonParser
from projects.api.base.serializers import Paging

PROJECT = "projects/<int:project_id>/"
Function = TypeVar("Function", bound=Callable[..., Any])


class OneFormat(DefaultContentNegotiation):
    """Each address has one format, so `Accept` is not looked at."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Resource(APIView):
    content_negotiation_class = OneFormat
    pagination_class = Paging

    def get_exception_handler(self) -> Callable[..., Any]:
        return error_response


class Section:
    """Operations under one heading: `@section.get(address, ...)` takes an `Operation`'s fields."""

    def __init__(self, title: str, prefix: str = "") -> None:
        self.title, self.prefix = title, prefix
        self.operations: dict[str, list[Operation]] = {}

    def add(self, method: str, address: str, **options: Any) -> Callable[[Function], Function]:
        def register(function: Function) -> Function:
            operation = Operation(method=method, function=function, **options)
            self.operations.setdefault(self.prefix + address, []).append(operation)
            return function

        return register

    get = partialmethod(add, "GET")
    post = partialmethod(add, "POST")
    put = partialmethod(add, "PUT")
    patch = partialmethod(add, "PATCH")
    delete = partialmethod(add, "DELETE")


def routes(sections: Iterable[Section]) -> list[URLPattern]:
    return [
        path(address, _view(section.title, address, operations))
        for section in sections
        for address, operations in section.operations.items()
    ]


def _view(title: str, address: str, operations: list[Operation]) -> Callable[..., Any]:
    members: dict[str, Any] = {
        operation.method.lower(): described(operation, title, address)(_handler(operation))
        for operation in operations
    }
    members["http_method_names"] = [*members, *(["head"] if "get" in members else [])]
    members["parser_classes"] = [
        MultiPartParser if any(map(_takes_a_file, operations)) else StrictJsonParser
    ]
    view: Any = type(operations[0].function.__name__, (Resource,), members)
    return view.as_view()


def _handler(operation: Operation) -> Callable[..., HttpResponseBase]:
    return lambda view, request, **parts: operation.answer(request, **parts)


def _takes_a_file(operation: Operation) -> bool:
    fields = operation.takes._declared_fields.values() if operation.takes else ()
    return any(isinstance(field, FileField) for field in fields)
