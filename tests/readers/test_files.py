import datetime
import io
import re
import struct
import zipfile

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse

from wlcp.export.source import WRITERS
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.readers.files import read_file
from wlcp.readers.pipeline import read_text
from wlcp.storage.saved import write_scenario

M, Q = np.array([[1.5, -1], [1, 0.5]]), np.array([1, -2.25])
PROBLEM = Scenario.of(M, Q)


def written(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return written(book.save)


def archive(name, content):
    def save(stream):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as file:
            file.writestr(name, content)

    return written(save)


def matfile(variables, **options):
    return written(lambda stream: scipy.io.savemat(stream, variables, **options))


def with_a_coloured_cell(rows):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Data=rows)))
    book["Data"]["Z5000"].fill = openpyxl.styles.PatternFill("solid", fgColor="FFFF00")
    return written(book.save)


def matlab_object(name, kind):
    """As MATLAB stores a string or a table: class 17, with no dimensions."""

    def element(code, data):
        return struct.pack("<II", code, len(data)) + data + bytes(-len(data) % 8)

    words = b"".join(element(1, word) for word in (name, b"MCOS", kind))
    return element(14, element(6, struct.pack("<II", 17, 0)) + words + matfile({"r": np.uint32([[1]])})[128:])


TEXT, ROWS = "Größe\t\t\r\n1,5\t–1\t1\r\n1\t0,5\t–2,25\r\n", np.column_stack([M, Q]).tolist()
FILES = {
    **{
        name: TEXT.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
    },
    "table.xlsx": workbook(
        Data=[["Exercise"], [], [None, "m1", "m2", "q"], ["a", *ROWS[0]], ["b", "1", "0,5", "-2,25"]]
    ),
    "sheets.xlsx": workbook(M=M.tolist(), q=[Q.tolist()]),
    "notes.xlsx": workbook(Notes=[["Year", 2003]], Data=ROWS),
    "named.npz": written(lambda stream: np.savez_compressed(stream, M=np.asfortranarray(M), q=Q[:, None], other=[{}])),
    "unnamed.npz": written(lambda stream: np.savez(stream, M, Q)),
    "sparse.mat": matfile({"M": scipy.sparse.csc_array(M), "q": Q, "Q": M, "note": "hi"}, do_compression=True),
    "workspace.mat": matfile({"M": M}) + matlab_object(b"title", b"string") + matfile({"q": Q})[128:],
    "coloured.xlsx": with_a_coloured_cell(ROWS),
    "old.mat": matfile({"M": M, "q": Q}, format="4"),
}


@pytest.mark.parametrize("name", FILES)
def test_one_problem_as_people_save_it(name):
    assert read_file(FILES[name], name).scenario == PROBLEM


def test_json_in_shift_jis_keeps_its_name():
    data = '{"name": "表の問題", "M": [[1]], "q": [1]}'.encode("shift_jis")  # 表 ends in a backslash's byte
    assert read_file(data).scenario.name == "表の問題"


def spoiled_matfile():
    data = bytearray(matfile({"M": M, "q": Q}))
    data[176] = 0xF0  # the type of M's numbers: SciPy's reader crashes on it
    return bytes(data)


REFUSED = {
    "too large": (b"1" * (2 * 2**20 + 1), "2 MB"),
    "n = 101": ((("1," * 101 + "1\n") * 101).encode(), "n = 100"),
    "many rows": (b"1,2\n" * 90_000, "n = 100"),
    "one long row": (b"1," * 1_000_000, "n = 100"),
    "long literal": (b"M = [" + b"1 " * 1_000_000 + b"]", "n = 100"),
    "deep JSON": (b'{"M": ' + b"[" * 500_000, "16 levels"),
    "deep unknown key": (b'{"M": 1, "q": 1, "a": ' + b"[" * 50 + b"]" * 50 + b"}", "16 levels"),
    "deep code": (b"M = " + b"[" * 500_000, "16 levels"),
    "zip bomb": (archive("M.npy", bytes(50 * 2**20)), "8 MB"),
    "mat bomb": (matfile({"M": np.zeros((2000, 2000))}, do_compression=True), "8 MB"),
    "huge sparse": (matfile({"M": scipy.sparse.csc_array((50_000, 50_000))}), "n = 100"),
    "pickle": (written(lambda stream: np.savez(stream, M=np.array([{}]), q=Q)), "Nothing is unpickled"),
    "complex": (matfile({"M": M * 1j, "q": Q}), "complex"),
    "spoiled mat": (spoiled_matfile(), "damaged"),
    "cut workbook": (FILES["table.xlsx"][:900], "damaged"),
    "version 7.3": (b"MATLAB 7.3".ljust(126) + b"IM", "-v7"),
    "formula": (workbook(Data=[["=1+1", 0, 1], [0, 1, 1]]), "Row 1, column 1: “#FORMULA"),
    "date": (workbook(Data=[[1, datetime.date(2003, 1, 2), 1], [0, 1, 1]]), "Row 1, column 2: “#DATE"),
    "two problems": (workbook(A=ROWS, B=[[1, 2]]), "each hold a problem"),
    "picture": (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
    "newer": (b'{"format_version": 3, "problem": {}}', "newer wlcp"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_a_refused_file_names_the_cause_or_the_limit(name):
    data, words = REFUSED[name]
    with pytest.raises(InputError, match=re.escape(words)):
        read_file(data)


def test_the_largest_problem_is_read_in_every_text_format():
    problem = Scenario.of(np.random.default_rng(0).normal(size=(100, 100)) / 3e5, np.ones(100), np.ones(100))
    table = "\n".join(",".join(map(repr, (*row, 1.0, 1.0))) for row in problem.matrix)
    for text in (table, write_scenario(problem), *(write(problem) for write in WRITERS.values())):
        assert read_text(text).scenario == problem
