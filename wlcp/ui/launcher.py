"""Starts Streamlit on the app, for `wlcp app`."""

import importlib
import signal
import socket
from contextlib import suppress
from importlib.metadata import distribution

import click

from wlcp.limits import InputError
from wlcp.locations import APP

_USUAL_PORTS = range(8501, 8601)


def serve(host: str, port: int | None, open_browser: bool) -> None:
    port = _free_port(host, port)
    if host in ("0.0.0.0", "::"):
        print(f"Others can open http://{socket.gethostname()}:{port}, or this machine's IP address with that port.")
    options = {"server.address": host, "server.port": port, "server.headless": not open_browser}
    flags = [f"--{name}={value}" for name, value in options.items()]
    # The entry point is what Streamlit publishes as its command, wherever it keeps the code.
    (command,) = distribution("streamlit").entry_points.select(name="streamlit")
    streamlit = command.load()
    importlib.import_module("wlcp.ui.hosting")
    with suppress(click.Abort, KeyboardInterrupt):
        if signal.getsignal(signal.SIGINT) == signal.SIG_DFL:  # with the imports done, Ctrl+C may shut down in order
            signal.signal(signal.SIGINT, signal.default_int_handler)
        streamlit(["run", str(APP / "app.py"), *flags], standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None and not 0 < wanted < 2**16:
        raise InputError(f"--port is {wanted}. It must lie between 1 and 65535.")
    reason = None
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
        except OSError as error:
            reason = (error.strerror or "").split(" (")[0]
        else:
            return port
    raise InputError(f"Cannot listen on {host}, port {wanted or _USUAL_PORTS[0]}: {reason}.")
