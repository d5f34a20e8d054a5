"""Checks each request's host, origin and size, and answers 413 if the memory runs out."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from catalog.files.grid import MOST_BYTES
from catalog.sentences import Message
from shaftfit.api.helpers.out_of_memory import out_of_memory
from shaftfit.web.refusals import no_memory, refusal, too_large

_LOOPBACK = ("127.0.0.1", "localhost", "::1")
_LARGEST_BODY = MOST_BYTES + 1_000_000  # With room for the rest of the form.
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; img-src 'self' blob: data:; "
    "style-src 'self' 'unsafe-inline'; frame-ancestors 'none'; base-uri 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


def _host_name(host: str) -> str | None:
    try:
        return None if "@" in host else urlsplit(f"//{host}").hostname
    except ValueError:
        return None


class Guards:
    """On loopback a foreign Host is refused, since DNS rebinding would let other sites in."""

    def __init__(self, app: ASGIApp, *, local_only: bool) -> None:
        self.app, self.local_only = app, local_only

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self.app(scope, receive, send)
        headers, received, started = Headers(scope=scope), 0, False
        host, origin = headers.get("host", ""), headers.get("origin")

        async def counted() -> Event:
            nonlocal received
            event = await receive()
            received += len(event.get("body", b""))
            if received > _LARGEST_BODY:
                raise too_large()
            return event

        async def with_headers(event: Event) -> None:
            nonlocal started
            if event["type"] == "http.response.start":
                started = True
                MutableHeaders(scope=event).update(_HEADERS)
            await send(event)

        answer: ASGIApp = self.app
        length = headers.get("content-length", "")
        local_names = (*_LOOPBACK, (scope.get("server") or ("",))[0])
        if self.local_only and _host_name(host) not in local_names:
            answer = refusal(403, "Host", Message("request.foreign_host"))
        elif origin is not None and origin not in (f"http://{host}", f"https://{host}"):
            answer = refusal(403, "Origin", Message("request.foreign_origin"))
        elif length.isdecimal() and int(length) > _LARGEST_BODY:
            answer = refusal(413, "file", too_large().detail)
        try:
            return await answer(scope, counted, with_headers)
        except Exception as error:
            if started or not out_of_memory(error):
                raise
        return await no_memory()(scope, counted, with_headers)
