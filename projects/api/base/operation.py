"""One operation: who may call it, what it takes and gives, and the function that does it."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any

from django.db import transaction
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from projects.access import require_admin, visible_projects
from projects.accounts.models import User
from projects.api.base.serializers import Paging

Shape = type[Serializer]


@dataclass(frozen=True)
class Call:
    """A request whose caller has been let in, and whose body and query have the right shape."""

    request: Any
    user: User
    body: dict[str, Any]
    query: dict[str, Any]
    paging: Paging = field(default_factory=Paging)

    @property
    def reason(self) -> str:
        """Of a correction. A DELETE has no body, so it gives it in the query."""
        return self.body.get("reason") or self.query.get("reason", "")

    def page(self, rows: Any) -> list[Any]:
        return self.paging.paginate_queryset(rows, self.request) or []


@dataclass(frozen=True, kw_only=True)
class Operation:
    """The function's name is the operation's public id, and its docstring the description.

    It is called with the `Call` and the address's parts, `project_id` turned into `project`.
    It returns a record for `gives`, a `Call.page` for `lists`, a response for `files`, or nothing.
    """

    method: str
    function: Callable[..., Any]
    admin: bool = False
    takes: Shape | None = None
    query: Shape | None = None
    header: OpenApiParameter | None = None
    # The values that a part of the address can have.
    choices: Mapping[str, Collection[str]] = field(default_factory=dict)
    gives: Shape | None = None
    lists: Shape | None = None
    files: Collection[str] = ()
    status: int = HTTPStatus.OK

    def answer(self, request: Request, **parts: Any) -> HttpResponseBase:
        user = request.user
        assert isinstance(user, User)
        if "project_id" in parts:
            parts["project"] = get_object_or_404(visible_projects(user), pk=parts.pop("project_id"))
        if self.admin:
            require_admin(user)
        if any(parts[name] not in values for name, values in self.choices.items()):
            raise Http404
        body = self._valid(self.takes, request.data) if self.takes else {}
        query = self._valid(self.query, request.query_params.dict()) if self.query else {}
        call = Call(request, user, body, query)
        if self.method != "PATCH" or "project" not in parts:
            return self._reply(call, self.function(call, **parts))
        # It writes back the fields that it was not given, so nobody may change them meanwhile.
        with transaction.atomic():
            parts["project"].lock()
            return self._reply(call, self.function(call, **parts))

    def _valid(self, shape: Shape, data: Any) -> dict[str, Any]:
        serializer = shape(data=data, partial=self.method == "PATCH")
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def _reply(self, call: Call, outcome: Any) -> HttpResponseBase:
        if self.lists:
            return call.paging.get_paginated_response(self.lists(outcome, many=True).data)
        if self.gives:
            return Response(self.gives(outcome).data, self.status)
        return outcome if self.files else Response(status=HTTPStatus.NO_CONTENT)
