"""How long input beyond the limits takes to refuse, against reading the largest allowed problem.

python -m benchmarks.refusals
"""

import gzip
import io
import sys
import time
import zipfile
from collections.abc import Callable
from contextlib import suppress

import numpy as np

from benchmarks.report import Report
from wlcp.checking.printout import NUMBER
from wlcp.checking.verdict import check
from wlcp.limits import MAX_FILE_BYTES, MAX_PRINTED_NUMBERS, MAX_REARRANGED_NUMBERS, InputError
from wlcp.problems.examples import OPENING
from wlcp.problems.solving import run_algorithm
from wlcp.readers.files import read_file

# Each is a beginning, then a piece repeated up to the largest file size.
FLOODS = [
    *(
        ("", piece)
        for piece in ("1,", "1 ", "1\n", "1", " ", "\n", ",", ";", '"', "[", "a", "a ", "-", "\\", "M = ", "%{\n")
    ),
    *(("M = ", piece) for piece in ("[", "1", "(1)", " ", "\n", "matrix('", "\\frac{", "\\begin{bmatrix}", "a,")),
    *(("M = [", piece) for piece in ("1 ", ",", " ", "\n", "[]", '"', "1/", " ...")),
    *(('{"M": ', piece) for piece in ("[", '{"a":', "1", " ")),
    *(("M = 1; q = 1\n", piece) for piece in ("M = M + 1;", "if 1\n", "f(", "a.", "a ", "x = M(1)'\n", "2^")),
    *(("import numpy\nM = ", piece) for piece in ("9**", "-", "a.", "M\nM = ", "1 1\n")),
    *(("let m = ", piece) for piece in ("vec![", "a ", "a<", "/*", "m[", "[1] ")),
    *(("(setq m ", piece) for piece in ("(", ") (a ", " ")),
    *(("M = [1]; q = [1] % ", piece) for piece in ("Mx - q ", "lemke(")),
    *(("max x st ", piece) for piece in ("x <= 1, ", "(", "x", "x + ", "all ", "i = 1, ", "/*", "\\frac{", " ", "\n")),
    *(("ROWS\n N C\nCOLUMNS\n", piece) for piece in (" X C 1\n", "X", "\n")),
    *(("Maximize\n x\nSubject To\n", piece) for piece in ("x <= 1\n", "< ")),
    *(("Maximize\n x\nSubject To\n", piece) for piece in ("x + " * 100 + "\nEnd\n", "[" * 100 + "\nEnd\n")),
    ("", "a1"),
    ("linprog([", "1, "),
    ('{"cells": [', '{"cell_type": "code", "source": "M"},'),
    ("M = [1]", "'"),
    ("M(", ")"),
    ("M = \\begin{bmatrix}", "1 "),
    ("1,2\n", "," * 400 + "\n"),
    ("1,2\n", " ," * 400 + "\n"),
]
# Short scripts that ask for much.
COSTLY = [
    "M = ones(1e9); q = 1",
    "import numpy\nM = [[9**9**9**9]]\nq = [1]",
    "import numpy\nM = [[[1] * 9999] * 9999] * 9999\nq = [1]",
    "M = 0; q = 1; for i = 1:40000, for j = 1:40000, M = M + 1; end, end",
    "M = eye(200); q = 1; for i = 1:40000, M = inv(M) * M; end",
    "M = 1; q = 1; for i = 1:99, M = [M M; M M]; end",
    "def f(n):\n    return [f(n) for i in range(999)]\nM = f(1)\nq = [1]",
    "M = eye(100); q = ones(100, 1); for i = 1:40000, lemke(M, i * q); end",
    "def f(A):\n    lemke(A, A)\n" + "    f(A)\n" * 200 + "f([[1]])",
    "double M[1][1] = {{1}};\n" + "lemke(M, M[0][0] " * 2000,
    "M = 1; q = 1;\n" + "M = f(M);\n" * 1900,
]
# Programs that pass one limit, but are short enough to be looked at.
_SUM = " + ".join(f"v{i}" for i in range(200))
PROGRAMS = [
    "max x st " + ", ".join(f"x <= {i}" for i in range(7000)),
    "max x st " + ", ".join(f"x = {i}" for i in range(7000)),
    "max " + " + ".join(f"v{i}" for i in range(14000)) + " st v1 <= 1",
    "max " + " + ".join(f"v{i}" for i in range(800)) + " st v1 <= 1",
    f"max v1 st {f'{_SUM} <= 1, ' * 70}",
    f"min {f'({_SUM})^2 + ' * 70} 0 st v1 <= 1",
    f"min {_SUM} st " + "v >= 0, " * 7000,
    "max x st x <= " + "1/3^60 * " * 4000 + "1e50^9",
    "max x st " + "x, " * 14000,
    "max x st " + "all " * 70000,
    "\\max x " + "\\frac{" * 40000,
    "\\max x " + "\\text{{{a" * 30000,
    "ROWS\n N C\nCOLUMNS\n" + "".join(f" X{i} C 1\n" for i in range(100_000)) + "ENDATA",
    "x = linprog(ones(40000, 1))",
    "max x st " + "$x \\le 1$ " * 20000,
    "max x st x <= 1\n" + "Some more words. " * 9000,
    "max x st " + "{x <= " * 40000,
    "max x st x <= 1" + "  1" * 90000,
    "max x st " + "**a " * 60000,
    "max x\n- wood: x <= 1\n" + "- x <= 1\n" * 30000,
    "max c'x st " + "Ax <= b, " * 30000 + f"A = [{'1 ' * 200}], b = [1], c = [{'1 ' * 200}]",
    "max c'x st " + "x >= 0, " * 40 + f"c = [{'1 ' * 200}]",
    "max c'x st " + "c = [1] " * 30000,
    "max c'x st c = [1], " + "(x " * 90000,
]
# Iterates for `wlcp check`. Each piece is repeated up to the largest file size, and up to each limit on numbers.
PRINTOUTS = [
    *("3.7414427 ", "1 ", "1\n", "1,5;", "1,000 ", "4 1\n", "4 1\n3\n", "[4. 1.], ", "[4 1\n", "x = 4 1\n", "x1 = 4 "),
    *("k = 1 ", "1.0e+03 *\n4 1\n", "Columns 2 and 3\n4 1\n", "1 ...\n", "a1 b 2.5\n", "\n", " ", ",", "[", "."),
]
PRINTOUT_SIZES = {
    "2 MB": np.inf,
    "the most numbers": MAX_PRINTED_NUMBERS,
    "the most rearranged": MAX_REARRANGED_NUMBERS,
}


def flood(piece: str, most_numbers: float = np.inf) -> bytes:
    count = min(MAX_FILE_BYTES // len(piece), most_numbers / max(len(NUMBER.findall(piece)), 1e-9))
    return (piece * int(count - 10) + "\n4 1").encode()


def duration(data: bytes, read: Callable[[bytes], object] = read_file) -> float:
    start = time.perf_counter()
    with suppress(InputError):
        read(data)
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
    } | {"a zip bomb": duration(bomb.getvalue()), "a gzip bomb": duration(gzip.compress(bytes(2**29), 9))}
    scripts = {repr(script[:50]): duration(script.encode()) for script in COSTLY}
    programs = {repr(f"{text[:16]}…{text[-16:]}"): duration(text.encode()) for text in PROGRAMS}
    run = run_algorithm(OPENING.scenario)
    printouts = {
        f"{piece!r} to {size}": duration(flood(piece, count), lambda data: check(run, data.decode()))
        for piece in PRINTOUTS
        for size, count in PRINTOUT_SIZES.items()
    }
    report, baseline = Report(), min(duration(table.getvalue()) for _ in range(3))
    for name in sorted(times, key=times.__getitem__)[-3:]:
        report.ratio(f"Among the slowest of {len(times)}, {name}", times[name], baseline, "reading n = 100", 10)
    for name in sorted(scripts, key=scripts.__getitem__)[-2:]:
        report.ratio(f"Among the costliest scripts, {name}", scripts[name], baseline, "reading n = 100", 6)
    for name in sorted(programs, key=programs.__getitem__)[-4:]:
        report.ratio(f"Among the costliest programs, {name}", programs[name], baseline, "reading n = 100", 10)
    for name in sorted(printouts, key=printouts.__getitem__)[-4:]:
        report.ratio(f"Among the slowest printouts, {name}", printouts[name], baseline, "reading n = 100", 10)
    return report.status


if __name__ == "__main__":
    sys.exit(main())
