"""How long input beyond the limits takes to refuse, against reading the largest allowed problem.

python -m benchmarks.refusals
"""

import io
import sys
import time
import zipfile
from contextlib import suppress

import numpy as np

from benchmarks.report import Report
from wlcp.formats.files import read_file
from wlcp.limits import MAX_FILE_BYTES, InputError

# Each is a beginning, then a piece repeated up to the largest file size.
FLOODS = [
    *(
        ("", piece)
        for piece in ("1,", "1 ", "1\n", "1", " ", "\n", ",", ";", '"', "[", "a", "a ", "-", "\\", "M = ", "%{\n")
    ),
    *(("M = ", piece) for piece in ("[", "1", "(1)", " ", "\n", "matrix('", "\\frac{", "\\begin{bmatrix}", "a,")),
    *(("M = [", piece) for piece in ("1 ", ",", " ", "\n", "[]", '"', "1/", " ...")),
    *(('{"M": ', piece) for piece in ("[", '{"a":', "1", " ")),
    ("M = [1]", "'"),
    ("M(", ")"),
    ("M = \\begin{bmatrix}", "1 "),
    ("1,2\n", "," * 400 + "\n"),
    ("1,2\n", " ," * 400 + "\n"),
]


def duration(data: bytes) -> float:
    start = time.perf_counter()
    with suppress(InputError):
        read_file(data)
    return 1000 * (time.perf_counter() - start)


def main() -> int:
    table, bomb = io.BytesIO(), io.BytesIO()
    np.savetxt(table, np.random.default_rng(0).normal(size=(100, 101)), delimiter=",")
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("M.npy", bytes(2**29))
    times = {
        repr(start + piece[:12] + "…"): duration(
            (start + piece * (MAX_FILE_BYTES // len(piece))).encode()[:MAX_FILE_BYTES]
        )
        for start, piece in FLOODS
    } | {"a zip bomb": duration(bomb.getvalue())}
    report, baseline = Report(), min(duration(table.getvalue()) for _ in range(3))
    for name in sorted(times, key=times.__getitem__)[-3:]:
        report.ratio(f"Among the slowest of {len(times)}, {name}", times[name], baseline, "reading n = 100", 10)
    return report.status


if __name__ == "__main__":
    sys.exit(main())
