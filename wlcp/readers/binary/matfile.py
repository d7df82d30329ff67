"""MATLAB's .mat files.

SciPy's reader can crash the interpreter on a damaged file, so it runs in a process of its own: this module.
"""

import io
import json
import struct
import subprocess
import sys
import zlib
from pathlib import Path
from typing import Any

from wlcp.limits import MAX_EXPANDED_BYTES, MAX_NUMBERS, TOO_MANY, InputError, require_bounded
from wlcp.readers.reading import Reading, from_parts, part_labels

_HEADER_BYTES = 128
_COMPRESSED = 15


def read_matfile(data: bytes) -> Reading:
    if data.startswith(b"MATLAB 7.3"):
        raise InputError("This .mat file is version 7.3, which is not read. In MATLAB: save(file, 'M', 'q', '-v7').")
    if data.startswith(b"MATLAB"):
        _require_bounded(data)
    command = [sys.executable, "-m", __name__]
    done = subprocess.run(
        command, input=data, capture_output=True, timeout=20, check=True, cwd=Path(__file__).parents[2]
    )
    found = json.loads(done.stdout)
    if "error" in found:
        raise InputError(found["error"])
    return Reading(from_parts(found["parts"], found["names"]))


def _require_bounded(data: bytes) -> None:
    order = "<" if data[126:128] == b"IM" else ">"
    at, expanded = _HEADER_BYTES, 0
    while at + 8 <= len(data):
        kind, size = struct.unpack_from(order + "II", data, at)
        if kind == _COMPRESSED:
            expanded += len(zlib.decompressobj().decompress(data[at + 8 : at + 8 + size], MAX_EXPANDED_BYTES + 1))
            require_bounded(expanded)
        at += 8 + size


def _load(data: bytes) -> dict[str, Any]:
    from scipy.io import loadmat
    from scipy.sparse import issparse

    # Only the wanted variables are loaded. whosmat would raise on a MATLAB string or table beside them.
    spellings = ["M", "m", "q", "Q", "x0", "X0", "x_0", "X_0", "A", "b"]
    variables = {
        name: value for name, value in loadmat(io.BytesIO(data), variable_names=spellings).items() if name in spellings
    }
    parts = {}
    for part, label in part_labels(variables).items():
        value = variables[label]
        if value.dtype.kind not in "fiuc":
            kind = "char" if value.dtype.kind == "U" else "cell" if value.dtype.kind == "O" else "struct or object"
            return {"error": f"{part} is a MATLAB {kind}, not a matrix of numbers."}
        if value.ndim != 2:
            return {"error": f"{part} has {value.ndim} dimensions, not 2."}
        if max(value.shape[0], 1) * max(value.shape[1], 1) > MAX_NUMBERS:
            return {"error": TOO_MANY}
        if value.dtype.kind == "c":
            return {"error": f"{part} holds complex numbers."}
        parts[part] = (value.toarray() if issparse(value) else value).tolist()
    return {"parts": parts, "names": _names(data) or list(variables)}


def _names(data: bytes) -> list[str]:
    """For the message about a missing M or q."""
    from scipy.io import whosmat

    try:
        return [name for name, _, _ in whosmat(io.BytesIO(data))]
    except (TypeError, ValueError):
        return []


if __name__ == "__main__":
    print(json.dumps(_load(sys.stdin.buffer.read())))
