"""The command as a process: none of the ways in which it is cut short prints a traceback."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

COMMAND = [sys.executable, "-m", "wlcp"]


@pytest.fixture
def problem(tmp_path):
    (tmp_path / "p.json").write_text(json.dumps({"M": [[1, -1], [1, 1]], "q": [1, -2]}))
    return tmp_path / "p.json"


@pytest.mark.parametrize(
    ("verb", "module"),
    [("solve", "numpy"), ("solve", "scipy.optimize"), ("app", "streamlit"), ("app", "wlcp.server.preload")],
)
def test_ctrl_c_during_an_import_is_quiet(problem, verb, module):
    """The last of these modules is imported by the process that workers are copied from."""
    words = [verb, problem] if verb == "solve" else [verb, "--no-browser"]
    process = subprocess.Popen(
        [*COMMAND, *words],
        env=os.environ | {"PYTHONVERBOSE": "1"},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with process:
        loaded = (line.replace(f"__pycache__{os.sep}", "") for line in process.stderr if "code object" in line)
        assert any(module.replace(".", os.sep) in line for line in loaded)
        os.killpg(process.pid, signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode in (0, -signal.SIGINT)


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_is_quiet(problem, unbuffered):
    reading, writing = os.pipe()
    os.close(reading)
    env = os.environ | {"PYTHONUNBUFFERED": unbuffered}
    done = subprocess.run([*COMMAND, "solve", problem], env=env, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_a_full_disk_is_named(problem):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "solve", problem], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "wlcp: [Errno 28] No space left on device\n")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such names")
def test_a_name_that_is_not_utf_8_is_shown_escaped(problem):
    def run(*words):
        done = subprocess.run([*COMMAND, *words], cwd=problem.parent, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    assert run("solve", b"caf\xe9.json") == (2, "wlcp: Cannot open caf\\udce9.json: No such file or directory.\n")
    assert run("export", "p.json", "--out", b"caf\xe9.csv") == (0, "Wrote caf\\udce9.csv\n")
    (problem.parent / os.fsdecode(b"caf\xe9.toml")).write_text("title = 1")
    assert run("lessons", ".") == (1, "caf\\udce9.toml: part is missing.\n")
