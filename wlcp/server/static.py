"""The browser's modules and plotly.js. Each address holds a digest of its contents, so a browser keeps it for good."""

import gzip
import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from starlette.requests import Request
from starlette.responses import Response

from wlcp.locations import ASSETS, plotly_script

_TYPES = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2", ".json": "application/json"}
_OWN = sorted(path for path in ASSETS.glob("*/*") if path.suffix in _TYPES)

FOLDER = "_wlcp/" + hashlib.sha256(b"".join(path.read_bytes() for path in _OWN)).hexdigest()[:10]
PLOTLY = f"_wlcp/{version('plotly')}/plotly.min.js"
FILES = {f"{FOLDER}/{path.relative_to(ASSETS).as_posix()}": path for path in _OWN} | {PLOTLY: plotly_script()}


def serve(request: Request) -> Response:
    path = FILES.get(f"_wlcp/{request.path_params['name']}")
    if path is None:
        return Response(status_code=404)
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in request.headers.get("accept-encoding", ""):
        return Response(
            _compressed(path), headers=headers | {"Content-Encoding": "gzip"}, media_type=_TYPES[path.suffix]
        )
    return Response(path.read_bytes(), headers=headers, media_type=_TYPES[path.suffix])


@cache
def _compressed(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), compresslevel=5)
