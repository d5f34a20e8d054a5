"""The application: the API, the page, and one form for every refusal."""

from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from catalog.errors import InputError
from shaftfit.api.project import Project, or_plain
from shaftfit.version import VERSION
from shaftfit.web import page_routes, routes
from shaftfit.web.guards import Guards, refusal
from shaftfit.web.jobs import Workshop

_ERROR = {
    "description": "Refused. `error.field` names the field, and `error.message` says why.",
    "content": {
        "application/json": {
            "example": {
                "format_version": 1,
                "error": {"field": "power", "message": "power: must be above zero, not 0"},
            }
        }
    },
}


def _refused(_: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return refusal(422, error.field, str(error))
    if isinstance(error, RequestValidationError):
        first = error.errors()[0]
        if isinstance(cause := first.get("ctx", {}).get("error"), InputError):
            return refusal(422, cause.field, str(cause))
        names = [part for part in first["loc"] if isinstance(part, str)]
        field = names[1] if len(names) > 1 else "body"
        return refusal(422, field, f"{field}: {first['msg'].removeprefix('Value error, ')}")
    status, detail = (
        (error.status_code, error.detail) if isinstance(error, HTTPException) else (400, "")
    )
    return refusal(status, "file" if status == 413 else None, detail)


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
    app.state.project, app.state.workshop = or_plain(project), Workshop()
    app.include_router(routes.router)
    app.include_router(page_routes.router)
    app.add_middleware(Guards, local_only=local_only)
    for kind in (InputError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _refused)

    @app.get("/openapi.json", include_in_schema=False)
    def openapi() -> Response:
        return JSONResponse(app.openapi())

    return app
