"""`serve`."""

import gc
import ipaddress
import socket
from typing import Annotated

from catalog.errors import InputError
from catalog.sentences import Message
from cli.exit_codes import ANSWERED
from cli.flags import ProjectFlags, option, with_groups
from cli.session import project_of
from cli.terminal import warn


@with_groups
def serve(
    *,
    port: Annotated[int, option("The port (8610); 0 takes any free one.", metavar="N")] = 8610,
    host: Annotated[
        str, option("The address to bind (127.0.0.1). There is no login.", metavar="ADDRESS")
    ] = "127.0.0.1",
    project: ProjectFlags,
) -> int:
    """The web page and the HTTP API."""
    from shaftfit.web.app import create_app
    from shaftfit.web.server import Server

    gc.enable()
    chosen = project_of(project)
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        reason = Message("port.unavailable", address=f"{host}:{port}", reason=str(error))
        raise InputError("port", reason) from None
    address, port = listener.getsockname()[:2]
    local = ipaddress.ip_address(address).is_loopback
    if not local:
        warn(f"warning: there is no login: anyone who can reach {address}:{port} can use this")
    app = create_app(chosen, local_only=local)
    print(
        f"shaftfit is at http://{f'[{address}]' if ':' in address else address}:{port}/"
        " (Ctrl-C stops it)",
        flush=True,
    )
    Server(app).run([listener])
    return ANSWERED
