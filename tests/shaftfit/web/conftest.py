import socket
import threading
import time
from contextlib import ExitStack, contextmanager

import httpx
import pytest

from shaftfit.web.app import create_app
from shaftfit.web.server import Server


@contextmanager
def running(project):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        server = Server(create_app(project))
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        while thread.is_alive() and not server.started:
            time.sleep(0.01)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        server.should_exit = True
        thread.join(10)


@pytest.fixture
def serve():
    """Starts a server on loopback for a project, and gives its address."""
    with ExitStack() as stack:
        yield lambda project=None: stack.enter_context(running(project))


@pytest.fixture
def api(serve):
    with httpx.Client(base_url=f"{serve()}/api/v1", trust_env=False, timeout=60) as client:
        yield client
