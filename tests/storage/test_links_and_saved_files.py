"""Links and saved files keep every bit, and old ones still open."""

import json
from urllib.parse import parse_qsl, urlencode

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.problems import HOSTILE_NAME
from wlcp.export.source import WRITERS
from wlcp.limits import InputError
from wlcp.method.scenario import Scenario
from wlcp.method.theta import THETA_RULES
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
        theta=draw(st.sampled_from(list(THETA_RULES)) | st.floats(0, 1, exclude_min=True, exclude_max=True)),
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


def test_a_start_that_was_saved_for_a_list_above_the_objective_keeps_its_reading():
    text = "a + b >= 5\nb <= 8\na, b >= 0\nz = 4a + b -> min"
    assert read_query({"program": text, "v": "2"}).n == 4
    old = read_query({"program": text, "x0": "1_1_5", "v": "2"})
    assert (old.x0, old.program.unsigned) == ((1, 1, 5), ("a",))
    assert read_text(json.dumps({"program": text, "x0": [1, 1, 5]})).scenario == old == read_query(write_query(old))
