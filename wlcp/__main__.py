"""The process of the wlcp command: its streams, and the ways in which it is cut short."""

import os
import signal
import sys

_PIPE_CLOSED = 141  # as a shell reports SIGPIPE


def main() -> int:
    # Ctrl+C ends it at once. As an exception it would pass through libraries, which turn it into errors of their own.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        return _run()
    except OSError as error:
        is_unread = isinstance(error, BrokenPipeError)
        if not is_unread:
            print(f"wlcp: {error}", file=sys.stderr, flush=True)
        _discard_output()
        return _PIPE_CLOSED if is_unread else 2


def _run() -> int:
    streams = [stream for stream in (sys.stdout, sys.stderr) if hasattr(stream, "reconfigure")]
    for stream in streams:
        # A redirected stream on Windows cannot hold σ otherwise, and a file's name need not be valid text.
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    from wlcp import cli

    try:
        return cli.main()
    finally:
        for stream in streams:
            stream.flush()


def _discard_output() -> None:
    """Or Python would fail again when it flushes the streams on its way out."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for descriptor in (1, 2):
        os.dup2(nowhere, descriptor)


if __name__ == "__main__":
    sys.exit(main())
