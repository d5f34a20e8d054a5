"""The FastAPI application: its routes, its middleware and its error handler."""

import json
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from catalog.errors import InputError
from catalog.sentences import Message
from shaftfit.api.project import Project, project_or_default
from shaftfit.version import VERSION
from shaftfit.web import list_routes, page_routes, routes
from shaftfit.web.guards import Guards
from shaftfit.web.jobs import JobPool
from shaftfit.web.refusals import refusal, unusable

_EXAMPLE = json.loads(bytes(unusable(InputError("options", Message("request.not_json"))).body))
_ERROR = {
    "description": "Refused. `error.field` names the field, and `message` and `code` say why.",
    "content": {"application/json": {"example": _EXAMPLE}},
}


def _refused(_: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return unusable(error)
    if isinstance(error, RequestValidationError):
        first = error.errors()[0]
        if isinstance(cause := first.get("ctx", {}).get("error"), InputError):
            return unusable(cause)
        names = [part for part in first["loc"] if isinstance(part, str)]
        field = names[1] if len(names) > 1 else "body"
        reason = Message("request.invalid", reason=first["msg"].removeprefix("Value error, "))
        return unusable(InputError(field, reason))
    assert isinstance(error, HTTPException)
    # Starlette raises these two itself, without a code.
    routing = {404: Message("request.not_found"), 405: Message("request.wrong_method")}
    status = error.status_code
    return refusal(status, "file" if status == 413 else None, routing.get(status, error.detail))


def create_app(project: Project | None = None, *, local_only: bool = True) -> FastAPI:
    responses: dict[int | str, dict[str, Any]] = {422: _ERROR}
    # FastAPI's documentation pages load their scripts from another host.
    app = FastAPI(
        title="shaftfit",
        version=VERSION,
        openapi_url="/api/v1/openapi.json",
        docs_url=None,
        redoc_url=None,
        responses=responses,
    )
    app.state.project, app.state.pool = project_or_default(project), JobPool()
    app.include_router(routes.router)
    app.include_router(list_routes.router)
    app.include_router(page_routes.router)
    app.add_middleware(Guards, local_only=local_only)
    for kind in (InputError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refused)

    @app.get("/openapi.json", include_in_schema=False)
    def openapi() -> Response:
        return JSONResponse(app.openapi())

    return app
