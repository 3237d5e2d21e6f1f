"""The one shape of an error. config.errors gives the same for what never reaches an operation."""

from collections.abc import Iterator, Mapping
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework import serializers
from rest_framework.exceptions import APIException, NotAuthenticated, NotFound, ValidationError
from rest_framework.response import Response
from rest_framework.settings import api_settings
from rest_framework.views import exception_handler

from config.i18n.listing import some_of
from projects.refusal import Refusal

WHOLE_REQUEST = api_settings.NON_FIELD_ERRORS_KEY


class ErrorDetailSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="The status by name, such as `not_found` or `conflict`.")
    message = serializers.CharField(help_text="For people, in the language of `Accept-Language`.")
    fields = serializers.DictField(  # type: ignore[assignment]
        child=serializers.ListField(child=serializers.CharField()),
        required=False,
        help_text="What is wrong with each field. A nested one is named like `rules.bound`.",
    )


class ErrorSerializer(serializers.Serializer):
    error = ErrorDetailSerializer()


class Conflict(APIException):
    status_code = HTTPStatus.CONFLICT


def error_response(error: Exception, context: dict[str, Any]) -> Response | None:
    """None for a fault of ours, which Django then logs and answers."""
    if isinstance(error, Refusal):
        error = Conflict(str(error))
    elif isinstance(error, Http404):
        error = NotFound(_("There is nothing at this address that is open to you."))
    elif isinstance(error, NotAuthenticated):
        error.detail = _("Send an API token, as “Authorization: Bearer <token>”.")  # type: ignore[assignment]
    response = exception_handler(error, context)
    if response is not None:
        if isinstance(error, ValidationError):
            response.data = _invalid(error.detail)
        else:
            response.data = _shaped(response.status_code, response.data["detail"])
    return response


@csrf_exempt
def unknown_address(request: HttpRequest, address: str) -> JsonResponse:
    """Never a redirect that adds the slash: clients would follow it and turn a POST into a GET."""
    message = _("The API has no such address. All addresses but those of files end with a slash.")
    return JsonResponse(_shaped(HTTPStatus.NOT_FOUND, message), status=HTTPStatus.NOT_FOUND)


def _invalid(detail: Any) -> dict[str, Any]:
    fields: dict[str, list[str]] = {}
    for name, message in _flattened(detail, ()):
        fields.setdefault(_printable(name), []).append(_printable(message))
    sentences = fields.pop("", [])
    if not fields:
        return _shaped(HTTPStatus.BAD_REQUEST, " ".join(sentences))
    sentences.append(_("Check these fields: %(names)s.") % {"names": some_of(list(fields))})
    return _shaped(HTTPStatus.BAD_REQUEST, " ".join(sentences), fields=fields)


def _flattened(detail: Any, path: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    if isinstance(detail, Mapping):
        for name, inner in detail.items():
            yield from _flattened(inner, path if name == WHOLE_REQUEST else (*path, str(name)))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _flattened(inner, path)
    else:
        yield ".".join(path), detail


def _shaped(status: int, message: str, **more: Any) -> dict[str, Any]:
    code = HTTPStatus(status).name.lower()
    return {"error": {"code": code, "message": _printable(message), **more}}


def _printable(text: str) -> str:
    """A message may quote the request, and a lone surrogate cannot be sent back."""
    return text.encode(errors="replace").decode()
