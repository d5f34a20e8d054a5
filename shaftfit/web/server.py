"""Runs the application until Ctrl-C, and then stops quietly."""

import asyncio
import logging
import socket

import uvicorn
from fastapi import FastAPI

from shaftfit.web.jobs import JobPool

_GRACE = 2  # s, for responses to be sent and for jobs to stop


def _is_no_cancellation(record: logging.LogRecord) -> bool:
    """Filters out uvicorn's tracebacks for the requests that a shutdown cancels."""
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
        self.pool: JobPool = app.state.pool
        logging.getLogger("uvicorn.error").addFilter(_is_no_cancellation)

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self.pool.abandon_all()
        await super().shutdown(sockets)
        # The solver's own threads must not be left running as Python exits.
        self.pool.abandon_all()
        await asyncio.to_thread(self.pool.wait_until_idle, _GRACE)
