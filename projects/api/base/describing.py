"""An operation's entry in the OpenAPI schema, made from the very declaration that runs it."""

import inspect
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema

from config.web.downloads import CONTENT_TYPES
from projects.api.base.errors import ErrorSerializer
from projects.api.base.operation import Operation
from projects.api.base.serializers import Paging


def described(operation: Operation, title: str, address: str) -> Callable[[Any], Any]:
    summary, _gap, description = (inspect.getdoc(operation.function) or "").partition("\n\n")
    parameters: list[Any] = [
        OpenApiParameter(name, location=OpenApiParameter.PATH, enum=list(values))
        for name, values in operation.choices.items()
    ]
    parameters += filter(None, [operation.query, operation.header])
    if operation.lists:
        parameters += [
            OpenApiParameter(each["name"], int, description=each["description"])
            for each in Paging().get_schema_operation_parameters(None)  # type: ignore[arg-type]
        ]
    return extend_schema(
        operation_id=operation.function.__name__,
        tags=[title],
        summary=summary.removesuffix(".") + (" (admins only)" if operation.admin else ""),
        description=description,
        parameters=parameters,
        request=operation.takes,
        responses=_success(operation) | _errors(operation, address),
    )


def _success(operation: Operation) -> dict[Any, Any]:
    status = HTTPStatus(operation.status)
    if operation.files:
        return {
            (status.value, media_type): OpenApiResponse(_content(media_type), "The file.")
            for media_type in map(_media_type, operation.files)
        }
    if shape := operation.lists(many=True) if operation.lists else operation.gives:
        return {status.value: OpenApiResponse(shape, f"{status.phrase}.")}
    return {HTTPStatus.NO_CONTENT.value: OpenApiResponse(description="Done.")}


def _media_type(extension: str) -> str:
    return CONTENT_TYPES.get(f".{extension}", "application/octet-stream").partition(";")[0]


def _content(media_type: str) -> OpenApiTypes:
    return OpenApiTypes.OBJECT if media_type == "application/json" else OpenApiTypes.BINARY


def _errors(operation: Operation, address: str) -> dict[Any, Any]:
    errors = [
        (400, operation.takes or operation.query, "The request is malformed or a value is wrong."),
        (401, True, "The token is missing, unknown or revoked."),
        (403, operation.admin, "You are not allowed to."),
        (404, "<" in address or operation.lists, "It does not exist, or is not open to you."),
        (409, operation.method != "GET", "It cannot be done as things stand. Nothing changed."),
        ("default", True, "Any other error."),
    ]
    return {
        status: OpenApiResponse(ErrorSerializer, text) for status, occurs, text in errors if occurs
    }
