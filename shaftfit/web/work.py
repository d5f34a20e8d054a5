"""Long work: off the event loop, a few at once, and stopped when its client goes."""

import asyncio
import json
import threading
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from catalog.errors import InputError
from shaftfit.web.guards import refusal

MOST_AT_ONCE = 2
_POLL = 0.1  # s


class CancelledError(Exception):
    pass


@dataclass
class Job:
    cancel: threading.Event = field(default_factory=threading.Event)
    stage: str = "Starting"

    def progress(self, stage: str) -> None:
        if self.cancel.is_set():
            raise CancelledError
        self.stage = stage


class Workshop:
    def __init__(self, most: int = MOST_AT_ONCE) -> None:
        self._free = threading.Semaphore(most)
        self._threads = ThreadPoolExecutor(most)

    async def run(
        self, request: Request, work: Callable[[Job], Response], *, streamed: bool = False
    ) -> Response:
        if not self._free.acquire(blocking=False):
            raise HTTPException(
                429, "the server is busy with other long requests; try again shortly"
            )
        job = Job()

        def guarded() -> Response:
            try:
                return work(job)
            except InputError as error:
                return refusal(422, error.field, str(error))
            except CancelledError:
                return refusal(499, None, "cancelled")
            finally:
                self._free.release()

        answer = asyncio.wrap_future(self._threads.submit(guarded))
        if streamed:
            return StreamingResponse(_lines(job, answer), media_type="application/x-ndjson")
        try:
            while not (await asyncio.wait([answer], timeout=_POLL))[0]:
                if await request.is_disconnected():
                    job.cancel.set()
        finally:
            job.cancel.set()
        return answer.result()


async def _lines(job: Job, answer: "asyncio.Future[Response]") -> AsyncIterator[bytes]:
    try:
        while not answer.done():
            yield json.dumps({"progress": job.stage}).encode() + b"\n"
            await asyncio.wait([answer], timeout=2 * _POLL)
        yield bytes(answer.result().body).replace(b"\n", b"") + b"\n"
    finally:
        job.cancel.set()
