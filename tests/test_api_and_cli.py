import doctest
import inspect
import json
import socket
import subprocess
import sys
from importlib.metadata import version

import numpy as np
import pytest

import wlcp
import wlcp.api
from wlcp.cli import PANELS, main
from wlcp.figures.step import board as step
from wlcp.method.settings import SETTINGS
from wlcp.storage.saved import FORMAT_VERSION

OPENING = {"M": [[1, -1], [1, 1]], "q": [1, -2], "x0": [4, 1]}


@pytest.fixture
def solve(tmp_path, capsys):
    def run(problem, *options):
        (tmp_path / "p.json").write_text(json.dumps(problem))
        status = main(["solve", str(tmp_path / "p.json"), *options])
        return status, *capsys.readouterr()

    return run


def test_the_docstrings_example():
    assert tuple(doctest.testmod(wlcp.api)) == (0, 8)


def test_solve_does_not_import_streamlit():
    program = (
        "import sys, wlcp; r = wlcp.solve([[1]], [-1]); r.table(); r._repr_html_(); print('streamlit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"


def test_solve_takes_arrays_and_raises_value_error():
    assert len(wlcp.solve(np.array(OPENING["M"]), np.array([[1], [-2]]), (4, 1)).table()) == 98
    with pytest.raises(ValueError, match="row 1, column 1"):
        wlcp.solve([[1j]], [1])


def test_a_problem_with_no_start_has_a_status_and_an_empty_table():
    result = wlcp.solve([[0]], [-1])
    assert (result.status, result.x, result.table().empty) == ("infeasible", None, True)


def test_json_has_the_fixed_fields(solve):
    status, out, _ = solve(OPENING, "--json", "--theta", "3/10", "--eps=1e-6")
    fields = json.loads(out)
    assert {"status", "monotone", "M", "q", "x0", "x", "y", "gap", "theta", "sigma_c", "sigma_max"} <= fields.keys()
    assert (status, fields["iterations"], fields["bound"]) == (0, 24, 137)


def test_the_summary_is_readable(solve):
    assert solve(OPENING)[1].startswith("Solved in 97 iterations; Theorem 5.6 allows 100.")


def test_a_saved_setting_holds_unless_an_option_overrides_it(solve):
    assert solve(OPENING | {"theta": "fifth-root"})[0] == 1
    assert solve(OPENING | {"theta": "fifth-root"}, "--theta", "theorem")[0] == 0


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (OPENING | {"x0": [1, 1]}, [], "y₂ = 0"),
        (OPENING, ["--theta", "1"], "between 0 and 1"),
        (OPENING, ["--theta", "fast"], "“fast”"),
        (OPENING, ["--eps", "0"], "positive"),
        (OPENING, ["--power", "x"], "--power"),
        (OPENING, ["--what"], "--what"),
        ({"M": [[1]], "q": [1]}, ["--theta", "fifth-root"], "θ = 1"),
    ],
)
def test_bad_input_is_one_message_and_status_2(solve, problem, options, words):
    status, out, err = solve(problem, *options)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert words in err


def test_a_missing_file_and_a_taken_port_are_bad_input(capsys):
    with socket.create_server(("localhost", 0)) as taken:
        assert main(["solve", "no-such-file"]) == main(["--port", str(taken.getsockname()[1])]) == 2
    errors = capsys.readouterr().err
    assert "Cannot open no-such-file" in errors
    assert "Cannot listen on localhost" in errors


def test_the_command_names_the_step_pages_panels():
    assert tuple(step.PANELS) == PANELS


def test_the_version_is_printed(capsys):
    with pytest.raises(SystemExit) as ending:
        main(["--version"])
    assert (ending.value.code, capsys.readouterr().out) == (0, f"wlcp {version('wlcp')}\n")


@pytest.mark.parametrize("name", SETTINGS)
def test_each_setting_is_a_keyword_of_both_functions_and_fits_the_format(name):
    for function in (wlcp.solve, wlcp.solve_program):
        assert inspect.signature(function).parameters[name].default == SETTINGS[name].default
    assert SETTINGS[name].since <= FORMAT_VERSION


def test_format_names_the_reader(tmp_path, capsys):
    (path := tmp_path / "p.m").write_text("A = [2 1; 1 2]; b = [-5; -6]; c = 7;")
    assert main(["solve", str(path)]) == 2 and "arrays of a program" in capsys.readouterr().err
    assert main(["solve", str(path), "--format", "script", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["q"] == [-5, -6]
    assert main(["solve", str(path), "--format", "excel"]) == 2 and "Name one of json, mps" in capsys.readouterr().err
