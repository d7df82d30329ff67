"""Someone else's iterates against ours."""

import json
import random
import runpy
import subprocess

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.boards import mark
from tests.support.printouts import LAYOUTS, printed, programmed, table
from tests.support.problems import example_run, monotone_problem
from wlcp.checking.slips import SLIPS
from wlcp.checking.verdict import check
from wlcp.cli import main
from wlcp.export.starters import matlab_script, numpy_script
from wlcp.export.tables import iterates_csv
from wlcp.figures.kit.payload import pack
from wlcp.figures.views import VIEWS
from wlcp.limits import InputError
from wlcp.method.algorithm import no_progress
from wlcp.method.scenario import Scenario
from wlcp.problems.solving import run_algorithm
from wlcp.storage.saved import write_scenario

RUN = example_run(theta=0.15, eps=0.01)


RUNS = {
    "opening": RUN,
    "thousands": run_algorithm(Scenario.of([[2, 1], [1, 2]], [-4000, -1000], [3000, 500], theta=0.15, eps=100)),
    "n = 1": example_run("one-variable", theta=0.15, eps=0.01),
    "n = 7": run_algorithm(monotone_problem(3, 7).changed(theta=0.15, eps=0.1)),
}
# Without its start, a run whose target moves late prints the right iterates.
LOOK_RIGHT = {("no start", "target-moved-late"), ("the first step as 0", "target-moved-late")}


def verdict_on(text, run=RUN):
    return check(run, text)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_right_program_agrees_in_any_layout(layout):
    for name, run in RUNS.items():
        assert verdict_on(printed(layout, run, programmed(run)), run).departs_at is None, name


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_slip_is_named_in_any_layout(layout):
    for slip in SLIPS:
        rows = programmed(RUN, slip)
        if (len(rows) > 3 or layout in ("bare", "header", "numpy loop")) and (layout, slip) not in LOOK_RIGHT:
            verdict = verdict_on(printed(layout, RUN, rows))
            assert (verdict.departs_at, verdict.slip) == (1, slip)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_no_other_reading_hides_a_wrong_iterate_or_an_early_stop(layout):
    rows = programmed(RUN)
    assert verdict_on(printed(layout, RUN, rows[:11])).departs_at == 11
    k = 4 if layout == "every other" else 3
    rows[k, 0] *= 1.07
    assert verdict_on(printed(layout, RUN, rows)).departs_at == k


def test_a_guessed_layout_is_not_held_against_the_student():
    rows = programmed(RUN)
    rows[1:] *= np.linspace(1.2, 2, len(rows) - 1)[:, None]
    verdict = verdict_on(table(rows))
    assert verdict.headline == "If we read it rightly, your run departs at iteration 1."
    assert verdict.cause.startswith("From line 1 on, the first rows were read as (4, 1), (4.04, 1.12), ")
    with pytest.raises(InputError, match=r"No reading of these numbers fits.*From line 2 on, the first rows"):
        verdict_on("Iterates\n" + printed("a step before x", RUN, rows[1:]))
    assert verdict_on(printed("numpy loop", RUN, rows)).headline == "Your run departs from ours at iteration 1."


@pytest.mark.parametrize(
    ("layout", "is_doubtful"),
    [
        *((layout, True) for layout in ("bare", "counted from 1", "counted from 1 with labels", "list of arrays")),
        *((layout, False) for layout in ("no start", "header", "numpy loop", "the first step as 0")),
    ],
)
def test_agreement_says_where_a_late_target_would_look_the_same(layout, is_doubtful):
    verdict = verdict_on(printed(layout, RUN, programmed(RUN)))
    assert ("moves its target late" in verdict.cause) == is_doubtful
    assert ("If it is your first step" in verdict.cause) == (layout in ("header", "numpy loop"))
    if is_doubtful:
        assert printed(layout, RUN, programmed(RUN, "target-moved-late")[1:].round(6)) == printed(
            layout, RUN, programmed(RUN).round(6)
        )


def test_printing_before_each_step_agrees_and_says_what_else_it_could_be():
    verdict = verdict_on(printed("numpy loop", RUN, programmed(RUN)[:-1]))
    assert verdict.departs_at is None and "stops one step early" in verdict.cause
    assert verdict_on(printed("numpy loop", RUN, programmed(RUN)[:-2])).departs_at == RUN.steps - 1


def test_rows_that_are_all_the_last_iterate_are_put_down_to_a_shared_array():
    rows = programmed(RUN)
    assert "store a copy" in verdict_on(table([rows[-1]] * len(rows))).cause
    assert verdict_on(table([rows[0]] * len(rows))).departs_at == 1


def test_an_unexplained_departure_gives_both_iterates():
    rows = programmed(RUN)
    rows[5:] = np.nan
    assert verdict_on(table(rows)).cause.startswith("There you have x = (–, –), and we have (1.72691, 0.902856).")


def test_single_precision_is_allowed_for_and_said():
    runs = [run_algorithm(monotone_problem(seed).changed(theta=0.1)) for seed in range(20)]
    for run in runs:
        verdict = verdict_on(table(programmed(run, theta=0.1, dtype=np.float32), "{:.9g}"), run)
        assert verdict.departs_at is None and "as in single precision" in verdict.cause
    assert "single" not in verdict_on(table(programmed(RUN), "{:.9g}")).cause
    assert verdict_on(table(programmed(RUN, "no-factor-two", dtype=np.float32), "{:.9g}")).slip == "no-factor-two"
    assert verdict_on(table(programmed(RUN, dtype=np.float32)[:9], "{:.9g}")).departs_at == 9


def test_a_slip_that_is_finer_than_single_precision_is_still_named():
    run = example_run(theta=0.001, eps=18)
    assert verdict_on(table(programmed(run, "classical-direction", 0.001), "{:.12g}"), run).slip


SHOWN_BY_OCTAVE = ["x", "x'", "disp(x')", "k, dx, x, y", "disp([k x' y'])", "disp(x); disp(y)"]


@pytest.mark.parametrize("setting", ["format short", "format long", "format short g", "fixed_point_format(1)"])
def test_whatever_octave_displays_agrees(octave, setting):
    """The lesson's own exercise, and the same in thousands."""
    runs = [run_algorithm(Scenario.of([[2, 1], [1, 2]], [-4 * s, -s], [3 * s, s / 2], theta=0.25)) for s in (1, 1000)]
    displays = [*((shown, "") for shown in SHOWN_BY_OCTAVE), ("", "H"), ("", "H'")]
    cases = [(run, inside, after) for run in runs for inside, after in displays]
    script = "".join(
        f"""M = [2 1; 1 2]; q = {list(run.scenario.offset)}'; x = {run.x[0].tolist()}'; y = M*x + q;
        w = sqrt(x.*y); k = 0; H = x;
        while x'*y > 1e-4
          w = 0.75*w; v = sqrt(x.*y); dx = (diag(y) + diag(x)*M) \\ (2*v.*(w - v));
          x = x + dx; y = y + M*dx; k++; H = [H x];
          {inside}
        end
        {after}
        disp('#');"""
        for run, inside, after in cases
    )
    done = subprocess.run([octave, "--norc", "--eval", f"{setting};{script}"], capture_output=True, text=True)
    for (run, *display), text in zip(cases, done.stdout.split("#")[:-1], strict=True):
        assert verdict_on(text, run).departs_at is None, display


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
    [
        ("hello", "no numbers"),
        ("7\n3\n2", "Line 1 has 1 number, but x has 2"),
        ("4 1\n3 1 7\n2 1\n1 1", "Line 2"),
        ("4.0 1.0\n3.3667 0.9333\n...\n0.5 1.5", "Line 3 leaves iterates out"),
        ("k = 1, x = 4.0 1.0\nk = 1, x = 9.1 9.2", "Line 2: iteration 1 is out of order"),
        ("1 " * 300_001, "too many numbers"),
        ("4.5 1.5\n" * 20_003, "too many iterates"),
    ],
    ids=range(7),
)
def test_what_cannot_be_read_is_named(text, words):
    with pytest.raises(InputError, match=words):
        verdict_on(text)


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
    chance, compared = random.Random(0), 0
    for _ in range(300):
        letters = list(printed(chance.choice(list(LAYOUTS)), RUN, programmed(RUN, chance.choice(["", *SLIPS]))[:6]))
        for _ in range(chance.randint(0, 3)):
            at = chance.randrange(len(letters))
            letters[at : at + chance.choice([0, 1, 9])] = chance.choice(
                ["nan", "-", "\n", " ", "1e308", "x =", "[", "9", " inf "]
            )
        board = board_for("".join(letters))
        assert pack(board)
        compared += "our run" in board.headline
    assert compared > 150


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
    (tmp_path / "program.py").write_text(numpy_script(run), "utf-8")
    runpy.run_path(str(tmp_path / "program.py"))
    assert verdict_on(capsys.readouterr().out, run).departs_at is None
    assert key != "opening" or numpy_script(run).count("\n") <= 22


@pytest.mark.parametrize(("key", "settings"), STARTS, ids=[key for key, _ in STARTS])
def test_the_matlab_program_prints_what_check_accepts(key, settings, tmp_path, octave):
    run = example_run(key, **settings)
    (tmp_path / "program.m").write_text(matlab_script(run), "utf-8")
    (tmp_path / "p.json").write_text(write_scenario(run.scenario), "utf-8")
    with (tmp_path / "out.txt").open("w") as out:
        subprocess.run([octave, "--norc", "program.m"], cwd=tmp_path, stdout=out, check=True)
    assert main(["check", str(tmp_path / "p.json"), str(tmp_path / "out.txt")]) == 0


def test_a_final_answer_is_not_taken_for_an_iterate():
    rows = programmed(RUN)
    assert "Took the last x for the final answer" in " ".join(verdict_on(printed("final answer", RUN, rows)).notes)


def test_a_history_of_each_entry_is_found_on_one_line():
    assert verdict_on(str(programmed(RUN).T.tolist())).departs_at is None
