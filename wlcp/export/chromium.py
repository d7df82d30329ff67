"""What every export through Chromium shares: finding it, keeping it offline, and saying why it failed."""

import asyncio
import io
import logging
import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from wlcp.limits import InputError

_GET_KALEIDO = 'Figures need Kaleido, which is the extra wlcp[export]. In the wlcp folder, run: pip install ".[export]"'
_GET_CHROMIUM = (
    "Figures need Chromium or Chrome, and none would start. Install one (on Debian: apt install chromium), "
    "or set BROWSER_PATH to it."
)
_NO_NETWORK = "127.0.0.1:0"  # a proxy that cannot exist, so Chromium's own background requests go nowhere


def require_kaleido() -> None:
    try:
        import kaleido  # noqa: F401
        import pypdf  # noqa: F401
    except ImportError:
        raise InputError(_GET_KALEIDO) from None
    for library in ("kaleido", "choreographer"):
        logging.getLogger(library).setLevel(logging.CRITICAL)


def browser_options() -> dict[str, Any]:
    return {"path": os.environ.get("BROWSER_PATH") or shutil.which("chromium"), "proxy_server": _NO_NETWORK}


@contextmanager
def faults_reported(place: Callable[[], str]) -> Iterator[None]:
    """`place` says how far the work had come, and what to do."""
    from choreographer.errors import BrowserDepsError, BrowserFailedError, ChromeNotFoundError

    try:
        yield
    except (ChromeNotFoundError, BrowserFailedError, BrowserDepsError):
        raise InputError(_GET_CHROMIUM) from None
    except (Exception, asyncio.CancelledError) as error:  # Kaleido's errors have no common class
        cause = "timed out" if isinstance(error, TimeoutError) else f"failed ({type(error).__name__})"
        raise InputError(f"Chromium {cause} on {place()}") from None


def joined_pdf(pages: Sequence[bytes]) -> bytes:
    from pypdf import PdfWriter

    document, joined = PdfWriter(), io.BytesIO()
    for page in pages:
        document.append(io.BytesIO(page))
    document.write(joined)
    return joined.getvalue()
