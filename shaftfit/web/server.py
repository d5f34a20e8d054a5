"""Runs the application until Ctrl-C, and then stops quietly."""

import asyncio
import logging
import socket

import uvicorn
from fastapi import FastAPI

from shaftfit.web.jobs import Workshop

_GRACE = 2  # s, for answers on their way and for work that is stopping


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    """A request that the stop cuts short is no fault, and needs no traceback."""
    cancelled = record.exc_info and isinstance(record.exc_info[1], asyncio.CancelledError)
    return not cancelled and "graceful shutdown" not in str(record.msg)


class Server(uvicorn.Server):
    """uvicorn waits for its requests to end, so their work must be told to stop first."""

    def __init__(self, app: FastAPI) -> None:
        super().__init__(
            uvicorn.Config(
                app, log_level="warning", lifespan="off", timeout_graceful_shutdown=_GRACE
            )
        )
        self.workshop: Workshop = app.state.workshop
        logging.getLogger("uvicorn.error").addFilter(_is_no_cancellation)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self.workshop.abandon_all()
        await super().shutdown(sockets)
        # The solver's own threads must not be left running as Python exits.
        self.workshop.abandon_all()
        await asyncio.to_thread(self.workshop.wait_until_idle, _GRACE)


def run(app: FastAPI, listener: socket.socket) -> None:
    Server(app).run([listener])
