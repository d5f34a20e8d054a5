"""The page's files, and the two requests that only the page makes."""

from pathlib import Path

from fastapi import APIRouter
from starlette.exceptions import HTTPException
from starlette.responses import Response

from catalog.sentences import Message
from shaftfit.web.call import Called

# Named here, since a Windows registry can give scripts a type that browsers refuse.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".csv": "text/csv"}
_FILES = {path.name: path for path in (Path(__file__).parent / "page").iterdir()}
router = APIRouter(include_in_schema=False)


@router.get("/")
def index() -> Response:
    return page("index.html")


@router.get("/page/{name}")
def page(name: str) -> Response:
    if name not in _FILES:
        raise HTTPException(404)
    return Response(_FILES[name].read_bytes(), media_type=_TYPES[_FILES[name].suffix])


@router.post("/page/jobs/{job_id}/stop")
async def stop(job_id: str, call: Called) -> Response:
    """Ends a search with its best plan so far. A job that has already ended is ignored."""
    if job := call.pool.jobs.get(job_id):
        job.cancel.set()
    return Response(status_code=204)


@router.post("/page/jobs/{job_id}/plan")
async def held_plan(job_id: str, call: Called) -> Response:
    """A plan that the server holds, as a file, without solving again."""
    if (plan := call.pool.held.get(job_id)) is None:
        raise HTTPException(410, Message("server.plan_expired"))
    return await call.long(lambda _: plan)
