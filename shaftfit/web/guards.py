"""What every request must pass: its host, its origin, and its size, in memory too."""

import json
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from catalog.files.grid import MOST_BYTES
from shaftfit.api.helpers.out_of_memory import out_of_memory

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_FORM_OVERHEAD = 1_000_000
TOO_LARGE = f"the upload is over the limit of {MOST_BYTES // 10**6} MB; split it"
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def refusal(status: int, field: str | None, message: str) -> Response:
    body = json.dumps({"format_version": 1, "error": {"field": field, "message": message}})
    return Response(
        body, status, {"Retry-After": "5"} if status == 429 else None, "application/json"
    )


def no_memory() -> Response:
    advice = "split the list, plan by size, or ask for fewer points"
    return refusal(413, None, f"the server ran out of memory, so there is no answer; {advice}")


def _host_name(host: str) -> str | None:
    try:
        return None if "@" in host else urlsplit(f"//{host}").hostname
    except ValueError:
        return None


class Guards:
    """On loopback, a foreign Host is how another site's page would reach this server."""

    def __init__(self, app: ASGIApp, *, local_only: bool) -> None:
        self.app, self.local_only = app, local_only

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        headers, received, started = Headers(scope=scope), 0, False
        host, origin = headers.get("host", ""), headers.get("origin")

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > MOST_BYTES + _FORM_OVERHEAD:
                raise HTTPException(413, TOO_LARGE)
            return message

        async def marked(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        answer: ASGIApp = self.app
        local_names = (*_LOOPBACK, (scope.get("server") or ("",))[0])
        if self.local_only and _host_name(host) not in local_names:
            answer = refusal(403, "Host", "this server answers only at its loopback address")
        elif origin is not None and origin not in (f"http://{host}", f"https://{host}"):
            answer = refusal(403, "Origin", "requests from other sites are refused")
        elif (length := headers.get("content-length", "")).isdecimal() and int(
            length
        ) > MOST_BYTES + _FORM_OVERHEAD:
            answer = refusal(413, "file", TOO_LARGE)
        try:
            return await answer(scope, counted, marked)
        except Exception as error:
            if started or not out_of_memory(error):
                raise
        return await no_memory()(scope, counted, marked)
