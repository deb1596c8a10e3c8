"""Listens on a socket until it is stopped."""

import gc
import logging
import os
import socket
import sys
import warnings
from collections.abc import Callable

import uvicorn

import onoma
from onoma.server.guarding import Guard
from onoma.server.routes import application
from onoma.server.service import Service
from onoma.server.uploads import keep_warning
from onoma.server.workers import Workers

_SWITCH_INTERVAL = 0.001  # seconds that a busy thread may keep a short request waiting
_GRACE = 3  # seconds for requests to end after a stop
_COLLECTION_THRESHOLD = 50_000  # a long run must free its cycles sooner than a command does


def listen(host: str, port: int) -> socket.socket:
    """Before anything is loaded, so that a port in use is told at once."""
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        listener = socket.create_server(address, family=family, backlog=1024)
    except (OSError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise onoma.InputError(f"cannot listen on {host}, port {port}: {cause}") from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def address_of(listener: socket.socket, host: str) -> str:
    """Where a browser on this machine finds the page."""
    if host in ("0.0.0.0", "::"):
        host = "localhost"
    if ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{listener.getsockname()[1]}/"


def run(
    service: Service,
    listener: socket.socket,
    host: str,
    token: str,
    jobs: int | None,
    on_ready: Callable[[], None],
) -> None:
    """Nothing of a request is logged."""
    warnings.showwarning = keep_warning
    warnings.simplefilter("always", onoma.OnomaWarning)
    logging.getLogger("uvicorn").disabled = True
    logging.getLogger("uvicorn.error").disabled = True
    sys.setswitchinterval(_SWITCH_INTERVAL)
    gc.freeze()
    gc.set_threshold(_COLLECTION_THRESHOLD)
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    workers = Workers(service, jobs or cores or 1, listener)
    config = uvicorn.Config(
        Guard(application(workers, token), host),
        log_config=None,
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=_GRACE,
    )
    on_ready()
    try:
        uvicorn.Server(config).run([listener])
    finally:
        workers.close()
