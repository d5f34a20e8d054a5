"""The one form in which the server refuses a request."""

import json

from starlette.exceptions import HTTPException
from starlette.responses import Response

from catalog.errors import InputError
from catalog.files.grid import MOST_BYTES
from catalog.sentences import Message


def refusal(status: int, field: str | None, reason: str, message: str | None = None) -> Response:
    """The message is the reason alone, unless one is given."""
    code = InputError(field, reason).code
    error = {"field": field, "message": message or reason, "code": code, "reason": reason}
    headers = {"Retry-After": "5"} if status == 429 else None
    body = json.dumps({"format_version": 1, "error": error})
    return Response(body, status, headers, "application/json")


def unusable(error: InputError) -> Response:
    return refusal(422, error.field, error.reason, str(error))


def no_memory() -> Response:
    return refusal(413, None, Message("server.out_of_memory"))


def too_large() -> HTTPException:
    return HTTPException(413, Message("request.too_large", megabytes=MOST_BYTES // 10**6))
