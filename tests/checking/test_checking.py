"""Someone else's iterates against ours."""

import json
import random
import runpy
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.figures.test_boards import mark
from tests.support import example_run
from wlcp.checking.reader import read_printout
from wlcp.checking.slips import SLIPS
from wlcp.checking.verdict import check
from wlcp.cli import main
from wlcp.export.starters import matlab_program, numpy_program
from wlcp.export.tables import iterates_csv
from wlcp.figures.payload import pack
from wlcp.figures.views import VIEWS
from wlcp.formats.saved import write_scenario
from wlcp.limits import InputError
from wlcp.method.algorithm import no_progress

RUN = example_run(theta=0.15, eps=0.01)


def programmed(run, slip="", theta=0.15, x=None):
    """A student's program, written apart from ours."""
    M, q, x = run.scenario.M, run.scenario.q, run.x[0] if x is None else np.array(x, dtype=float)
    y = M @ x + q
    w = {"equal-weights": np.sqrt(x @ y / len(x)) + 0 * x, "weights-not-rooted": x * y}.get(slip, np.sqrt(x * y))
    rows = [x]
    while x @ y > run.scenario.eps and min(*x, *y) > 0 and len(rows) < 300:
        moved = w * ((1 - theta) ** 0.5 if slip == "theta-on-squares" else 1 - theta)
        aim, v = w if slip == "target-moved-late" else moved, np.sqrt(x * y)
        side = {"classical-direction": aim**2 - x * y, "no-factor-two": v * (aim - v)}.get(slip, 2 * v * (aim - v))
        x = x + np.linalg.solve(np.diag(y) + np.diag(x) @ M, side)
        y, w = M @ x + q, moved
        rows.append(x)
    return np.array(rows)


def table(rows, form="{:.4f}", between="  "):
    return "\n".join(between.join(map(form.format, row)) for row in rows)


FORMS = {
    "bare": table,
    "preamble": lambda x: f"theta = 0.15, eps = 0.01\n{table(x)}",
    "no start": lambda x: table(x[1:]),
    "k and more": lambda x: table([[k, 7.5, *row, 0.25] for k, row in enumerate(x)], "{:.6g}"),
    "header": lambda x: "iter,gap,x[0],x[1]\n" + table([[k, 1.5, *row] for k, row in enumerate(x)], "{:.12g}", ","),
    "pandas": lambda x: "   x1  x2\n" + table([[k, *row] for k, row in enumerate(x)], "{:.7g}"),
    "spreadsheet": lambda x: (
        "k;x1;x2\r\n" + table([[k, *row] for k, row in enumerate(x)], "{:.5g}", ";").replace(".", ",")
    ),
    "markdown": lambda x: (
        "| k | x_1 | x_2 |\n|---|---|---|\n" + "\n".join(f"| {k} | {a:.3f} | {b:.3f} |" for k, (a, b) in enumerate(x))
    ),
    "numpy loop": lambda x: "\n".join(f"iter {k}: x = {row}, y = {row + 1}, gap = 0.5" for k, row in enumerate(x)),
    "arrays": lambda x: "Running\n" + "\n".join(map(repr, x)) + f"\nDone after {len(x) - 1} steps",
    "whole array": str,
    "list": lambda x: str(x.tolist()),
    "entries": lambda x: "\n".join(f"k={k} x1={a:.3e} x2={b:.3e} sigma=0.1" for k, (a, b) in enumerate(x)),
    "matlab display": lambda x: "".join(f"k = {k}\nx =\n\n   {a:.4f}\n   {b:.4f}\n\n" for k, (a, b) in enumerate(x)),
    "final answer": lambda x: "\n".join(f"x = {row}" for row in x) + f"\nSolution: x = {x[-1]}",
    "every other": lambda x: table([[k, *row] for k, row in enumerate(x) if k < 2 or k % 2 == 0], "{:.8g}"),
}


def verdict_on(text, run=RUN):
    return check(run, read_printout(text, run.n))


@pytest.mark.parametrize("form", FORMS)
def test_a_right_program_agrees_and_each_slip_is_named_in_any_form(form):
    assert verdict_on(FORMS[form](programmed(RUN))).departs_at is None
    for slip in SLIPS:
        rows = programmed(RUN, slip)
        # Without its start, a run whose target moves late prints the right iterates.
        if (len(rows) > 3 or form in ("bare", "header", "numpy loop")) and (form, slip) != (
            "no start",
            "target-moved-late",
        ):
            verdict = verdict_on(FORMS[form](rows))
            assert (verdict.departs_at, verdict.slip) == (1, slip)


def test_slips_on_other_problems_and_at_the_theorems_theta():
    for key in ("three", "contact", "polygon", "one-variable"):
        run = example_run(key, eps=1.0)
        assert verdict_on(iterates_csv(run), run).departs_at is None
        for slip in ("classical-direction", "no-factor-two", "theta-on-squares"):
            assert verdict_on(table(programmed(run, slip, run.theta), "{:.9f}"), run).slip == slip


def test_a_slip_is_named_only_if_it_gives_the_whole_attempt():
    rows = programmed(RUN, "no-factor-two")
    rows[-2, 0] += 0.001
    verdict = verdict_on(table(rows))
    assert (verdict.departs_at, verdict.slip) == (1, None)


def test_agreement_is_judged_to_the_printed_digits():
    rows = programmed(RUN)
    rows[6, 1] += 0.0003
    assert [verdict_on(table(rows, f"{{:.{digits}f}}")).departs_at for digits in (1, 4)] == [None, 6]
    assert verdict_on("4 1\n3 1\n2.8367 0.8926").departs_at == 1  # a 3 beside four decimals is 3.0000


@pytest.mark.parametrize(
    ("rows", "k", "words"),
    [
        (programmed(RUN, theta=0.1), 1, "θ = 0.1,"),
        (programmed(RUN, theta=RUN.theorem_theta), 1, "the theorem rule"),
        (programmed(RUN, theta=1 / 7), 1, "θ = 0.1429"),
        (programmed(RUN, x=[3, 2]), 0, "From there, every step is right"),
        (programmed(RUN)[:10], 10, "stops early"),
        (programmed(example_run(eps=1e-3)), 25, "stops late"),
    ],
    ids=range(6),
)
def test_another_theta_start_or_length_is_spotted(rows, k, words):
    verdict = verdict_on(table(rows))
    assert verdict.departs_at == k and verdict.slip is None and words in f"{verdict.headline} {verdict.cause}"


@pytest.mark.parametrize(
    ("text", "words"),
    [("hello", "no numbers"), ("4\n3\n2", "Line 1 has 1 number, but x has 2"), ("4 1\n3 1 7\n2 1\n1 1", "Line 2")],
)
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(InputError, match=words):
        read_printout(text, 2)


def board_for(text):
    with np.errstate(all="ignore"):
        return VIEWS["check"].given({"iterates": text}).make(RUN, no_progress).board


def test_the_page_goes_to_the_first_difference_and_shows_both_steps():
    rows = programmed(RUN)
    rows[4] += [0.06, 0]
    board = board_for(table(rows, "{:.8f}"))
    assert board.focus == 8 and "iteration 4" in board.headline
    assert_allclose(mark(board.panels["path"][0], "pinned own iterates"), rows, atol=1e-8)
    assert_allclose(board.side[4]["vectors"]["yours"] - board.side[4]["vectors"]["ours"], [0.06, 0], atol=1e-7)
    for first, *_ in board.panels.values():
        assert any(
            name.startswith("pinned")
            for name in [each.name for each in first.marks] + [each["name"] for each in first.figure["data"]]
        )


def test_mangled_iterates_never_crash_the_page():
    chance = random.Random(0)
    for _ in range(300):
        letters = list(chance.choice(list(FORMS.values()))(programmed(RUN, chance.choice(["", *SLIPS]))[:6]))
        for _ in range(chance.randint(0, 3)):
            at = chance.randrange(len(letters))
            letters[at : at + chance.choice([0, 1, 9])] = chance.choice(
                ["nan", "-", "\n", " ", "1e308", "x =", "[", "9", " inf "]
            )
        assert pack(board_for("".join(letters)))


def test_the_command_line(tmp_path, capsys):
    problem, attempt = tmp_path / "p.json", tmp_path / "a.txt"
    problem.write_text(write_scenario(RUN.scenario), "utf-8")
    attempt.write_text(table(programmed(RUN, theta=0.2)), "utf-16")
    assert main(["check", str(problem), str(attempt), "--json"]) == 1
    assert json.loads(capsys.readouterr().out).items() >= {"departs_at": 1, "slip": None}.items()
    assert main(["check", str(problem), str(attempt), "--theta", "0.2"]) == 0
    assert main(["check", str(problem), str(tmp_path / "none.txt")]) == 2


STARTS = [
    ("opening", {}),
    ("three", {"theta": "adaptive"}),
    ("polygon", {"theta": 0.2, "power": 1}),
    ("too-greedy", {}),
    ("one-variable", {"phi": "t - √t", "x0": None}),
    ("contact", {"phi": "ln(1 + t)", "phi_of": "product", "theta": 0.1}),
]


@pytest.mark.parametrize(("key", "settings"), STARTS, ids=[key for key, _ in STARTS])
def test_the_numpy_program_prints_what_check_accepts(key, settings, tmp_path, capsys):
    run = example_run(key, **settings)
    (tmp_path / "program.py").write_text(numpy_program(run), "utf-8")
    runpy.run_path(str(tmp_path / "program.py"))
    assert verdict_on(capsys.readouterr().out, run).departs_at is None
    assert key != "opening" or numpy_program(run).count("\n") <= 22


@pytest.mark.parametrize(("key", "settings"), STARTS, ids=[key for key, _ in STARTS])
def test_the_matlab_program_prints_what_check_accepts(key, settings, tmp_path, octave):
    run = example_run(key, **settings)
    (tmp_path / "program.m").write_text(matlab_program(run), "utf-8")
    (tmp_path / "p.json").write_text(write_scenario(run.scenario), "utf-8")
    with (tmp_path / "out.txt").open("w") as out:
        subprocess.run([octave, "--norc", "program.m"], cwd=tmp_path, stdout=out, check=True)
    assert main(["check", str(tmp_path / "p.json"), str(tmp_path / "out.txt")]) == 0
