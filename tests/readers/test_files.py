import datetime
import io
import re
import struct
import zipfile
from urllib.parse import parse_qsl, urlencode

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st

from tests.support.problems import HOSTILE_NAME
from wlcp.export.source import WRITERS
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.settings import THETA_RULES
from wlcp.problems.examples import EXAMPLES, OPENING
from wlcp.problems.generators import murty
from wlcp.readers.files import read_file
from wlcp.readers.pipeline import read_text
from wlcp.storage.links import read_query, write_query
from wlcp.storage.saved import write_scenario

M, Q = np.array([[1.5, -1], [1, 0.5]]), np.array([1, -2.25])
PROBLEM = Scenario.of(M, Q)


@st.composite
def scenarios(draw):
    n, entry = draw(st.integers(1, 4)), st.floats(-1e50, 1e50) | st.integers(-9, 9) | st.just(-1 / 3)
    row = st.lists(entry, min_size=n, max_size=n)
    problem = draw(st.builds(Scenario.of, st.lists(row, min_size=n, max_size=n), row, st.none() | row))
    problem = draw(st.sampled_from([problem, problem, *(example.scenario for example in list(EXAMPLES.values())[:2])]))
    return problem.changed(
        theta=draw(st.sampled_from(THETA_RULES) | st.floats(0, 1, exclude_min=True, exclude_max=True)),
        eps=draw(st.floats(1e-100, 1e3)),
        power=draw(st.floats(0.1, 10)),
        name=draw(st.text() | st.just(HOSTILE_NAME)),
    )


def opened(query):
    return read_query(dict(parse_qsl(query)))


@given(scenarios())
def test_files_and_links_keep_every_bit(scenario):
    assert repr(read_file(write_scenario(scenario).encode()).scenario) == repr(scenario)
    assert repr(opened(urlencode(write_query(scenario)))) == repr(scenario)


@given(scenarios(), st.sampled_from(list(WRITERS)))
def test_the_reader_takes_back_what_the_writers_write(scenario, language):
    read = read_text(WRITERS[language](scenario)).scenario
    assert (read.matrix, read.offset, read.x0) == (scenario.matrix, scenario.offset, scenario.x0)


def test_version_1_still_opens():
    expected = Scenario.of([[1, -1], [1, 1]], [1, -2], [4, 1], theta=0.3, eps=1e-6, power=1, name="Week 3")
    file = (
        b'{"format_version": 1, "name": "Week 3", "M": [[1.0, -1.0], [1.0, 1.0]], "q": [1.0, -2.0], "x0": [4.0, 1.0], '
    )
    assert read_file(file + b'"theta": 0.3, "eps": 1e-06, "power": 1.0}').scenario == expected
    settings = "theta=0.3&eps=1e-6&power=1&name=Week+3"
    for problem in ("example=opening", "M=1_-1__1_1&q=1_-2&x0=4_1&v=1", "z=eJwzjNc1jI83jDdUM4zXNQIAG0UDgw&x0=4_1&v=1"):
        assert opened(f"{settings}&{problem}") == expected
    assert opened("example=opening&x0=centred").x0 is None


def test_links_are_readable_then_packed_then_refused():
    assert urlencode(write_query(OPENING.scenario.changed(theta=0.3, eps=1e-6))) == "example=opening&theta=0.3&eps=1e-6"
    packed = write_query(murty(100))
    assert "z" in packed
    assert read_query(packed) == murty(100)
    assert write_query(Scenario.of(np.random.default_rng(0).normal(size=(40, 40)), np.ones(40))) is None


@pytest.mark.parametrize("scenario", [PROBLEM.changed(theta=0.25), murty(40)])
def test_a_link_cut_anywhere_is_refused(scenario):
    query = urlencode(write_query(scenario))
    for end in range(3, len(query)):
        with pytest.raises(InputError, match="damaged"):
            opened(query[:end])


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("example=nope", "“nope”"),
        ("theta=2", "between 0 and 1"),
        ("x0=1_x", "x0, entry 2"),
        ("z=AAAA&v=1", "unpack"),
        ("v=3", "newer"),
    ],
)
def test_a_damaged_link_says_why(query, words):
    with pytest.raises(InputError, match=words):
        opened(query)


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
