"""Long requests run in threads, a few at once. Each is cancelled when its client disconnects."""

import asyncio
import json
import secrets
import threading
import time
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Future
from dataclasses import dataclass, field

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse
from starlette.types import Receive, Scope, Send

from catalog.errors import InputError
from catalog.sentences import Message
from shaftfit.api.helpers.out_of_memory import out_of_memory
from shaftfit.results.fleet import FleetResult
from shaftfit.web.refusals import no_memory, refusal, unusable

MAX_JOBS = 2
_POLL = 0.1  # s
_HELD_FOR = 15 * 60  # s


class AbandonedError(Exception):
    """The client has disconnected, or the server is stopping."""


@dataclass
class Job:
    id: str = field(default_factory=secrets.token_urlsafe)
    # Unless the job is abandoned too, this ends a search with its best plan so far.
    cancel: threading.Event = field(default_factory=threading.Event)
    abandoned: bool = False
    stage: str = "Starting"
    has_plan: bool = False
    answer: Future[Response] = field(default_factory=Future)

    def abandon(self) -> None:
        self.abandoned = True
        self.cancel.set()

    def progress(self, stage: str) -> None:
        """Records the stage. An abandoned job stops here, at its next report of progress."""
        if self.abandoned:
            raise AbandonedError
        self.stage = stage

    async def ended(self, seconds: float) -> bool:
        """Waits up to `seconds`, and says whether the job has ended."""
        deadline = time.monotonic() + seconds
        while not (self.answer.done() or self.abandoned):
            if time.monotonic() >= deadline:
                return False
            await asyncio.sleep(0.01)
        return True

    def response(self) -> Response:
        """Sends 503 when the server stops. A client that has left needs no reply."""
        if self.abandoned:
            return refusal(503, None, Message("server.stopped"))
        return self.answer.result()


class ProgressLines(StreamingResponse):
    """JSON lines of a job's progress, and then its response."""

    def __init__(self, job: Job) -> None:
        super().__init__(self._lines(), media_type="application/x-ndjson")
        self.job = job

    async def _lines(self) -> AsyncIterator[bytes]:
        while True:
            line = {"progress": self.job.stage, "job": self.job.id, "has_plan": self.job.has_plan}
            yield json.dumps(line).encode() + b"\n"
            if await self.job.ended(2 * _POLL):
                break
        yield bytes(self.job.response().body).replace(b"\n", b"") + b"\n"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            self.job.abandon()


class JobPool:
    """The running jobs, and the plans that are held for download."""

    def __init__(self) -> None:
        self.jobs: dict[str, Job] = {}
        self.held: dict[str, FleetResult] = {}  # By job, the newest last.

    async def run(
        self, request: Request, work: Callable[[Job], Response], *, streamed: bool = False
    ) -> Response:
        if len(self.jobs) >= MAX_JOBS:
            raise HTTPException(429, Message("server.busy"))
        job = Job()
        self.jobs[job.id] = job
        try:
            # A daemon, so that work which is slow to stop cannot hold up the server's exit.
            threading.Thread(target=self._do, args=(job, work), daemon=True).start()
        except RuntimeError:
            del self.jobs[job.id]
            return no_memory()
        if streamed:
            return ProgressLines(job)
        try:
            while not await job.ended(_POLL):
                if await request.is_disconnected():
                    job.abandon()
            return job.response()
        finally:
            job.abandon()

    def _do(self, job: Job, work: Callable[[Job], Response]) -> None:
        outcome: Response | Exception
        try:
            outcome = work(job)
        except InputError as error:
            outcome = unusable(error)
        except AbandonedError:
            outcome = job.response()
        except Exception as error:
            outcome = no_memory() if out_of_memory(error) else error
        finally:
            del self.jobs[job.id]
        if isinstance(outcome, Exception):
            job.answer.set_exception(outcome)
        else:
            job.answer.set_result(outcome)

    def hold(self, job: Job, plan: FleetResult) -> None:
        """Keeps the last few plans in memory for a while, for their downloads."""
        self.held[job.id] = plan
        for job_id in list(self.held)[:-MAX_JOBS]:
            self.held.pop(job_id, None)
        expiry = threading.Timer(_HELD_FOR, self.held.pop, (job.id, None))
        expiry.daemon = True
        expiry.start()

    def abandon_all(self) -> None:
        for job in list(self.jobs.values()):
            job.abandon()

    def wait_until_idle(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while self.jobs and time.monotonic() < deadline:
            time.sleep(_POLL)
