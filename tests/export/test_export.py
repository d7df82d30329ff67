import csv
import io
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from pypdf import PdfReader

from tests.support.boards import example_for
from tests.support.command import status_of
from tests.support.problems import HOSTILE_NAME, example_run
from wlcp.export import files
from wlcp.export.proof import proof_latex
from wlcp.export.prose import latex_prose
from wlcp.export.source import write_latex, write_matlab, write_numpy
from wlcp.export.tables import iterates_csv, iterates_latex, latex_text
from wlcp.figures.proof.statements import STATEMENTS
from wlcp.figures.views import VIEWS
from wlcp.problems.generators import murty
from wlcp.storage.saved import write_scenario


def test_the_csv_has_every_bit():
    run = example_run()
    table = pd.read_csv(io.StringIO(iterates_csv(run)), dtype=str)
    assert np.array_equal(table[["x1", "x2"]].map(float), run.x)
    assert np.array_equal(table["sigma_before"].map(float), run.sigma_after_move, equal_nan=True)


def test_a_name_stays_text_in_csv_matlab_and_numpy():
    run = example_run(name=HOSTILE_NAME + "\nM = 0")
    assert next(csv.DictReader(io.StringIO(iterates_csv(run))))["problem"] == f"'{HOSTILE_NAME} M = 0"
    assert write_matlab(run.scenario).splitlines()[:2] == [f"% Problem: {HOSTILE_NAME} M = 0", "M = [1 -1;"]
    variables = {}
    exec(write_numpy(run.scenario), variables)
    assert np.array_equal(variables["M"], run.scenario.M)


def test_the_latex_compiles_and_prints_the_name(pdflatex, tmp_path):
    run = example_run(name=HOSTILE_NAME, q=[1 / 3, -2e-7], eps=1e-9)
    parts = [
        iterates_latex(run),
        write_latex(run.scenario),
        iterates_latex(example_run("too-greedy")),
        write_latex(murty(12)),
    ]
    body = "\n\n".join(parts)
    (tmp_path / "t.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}", "utf-8"
    )
    done = subprocess.run(
        [pdflatex, "-halt-on-error", "-interaction=nonstopmode", "t.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1500:]
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "t.pdf").pages).replace(" ", "")
    assert "input{x}50%&$" in text
    assert "4(outside)" in text


@pytest.fixture
def export(tmp_path, capsys):
    problem = tmp_path / "problem.json"
    problem.write_text(write_scenario(example_run(name="A <b> & é").scenario), "utf-8")

    def run(name, *options, prelude=""):
        """With a `prelude` it runs in a process of its own, where all that libraries print is seen too."""
        words = ["export", str(problem), "--out", str(tmp_path / name), *options]
        if prelude:
            program = f"import os, sys; {prelude}; from wlcp.cli import main; sys.exit(main())"
            command = [sys.executable, "-c", program, *words]
            done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
            return done.returncode, done.stderr, tmp_path / name
        return status_of(words), capsys.readouterr().err, tmp_path / name

    return run


def words_in(svg):
    return "".join(ElementTree.fromstring(svg).itertext())


def test_an_svg_has_the_steps_marks_and_caption(export, system_chromium):
    """In a process of its own, so that one picture is made from a cold start to a clean exit."""
    status, _, path = export("fig.svg", "--step", "12", "--panel", "products", "--caption", prelude="pass")
    svg = path.read_text("utf-8")
    assert status == 0
    assert svg.startswith("<svg")
    assert "3.51" in words_in(svg)
    assert "A <b> & é" in words_in(svg) and "M = [1 −1; 1 1]" in words_in(svg)
    assert "k = 12 of 97" in words_in(svg)
    assert "Weighted path" not in words_in(svg)


def test_a_choice_on_a_switch_is_a_panel_to_export(tmp_path):
    run, out = example_run("polygon"), tmp_path / "prices.html"
    files.export(run.scenario, run, files.Order(out, panel="prices"), print)
    assert "Prices as forces" in out.read_text("utf-8") and "Weighted path" not in out.read_text("utf-8")


def test_a_png_is_sixteen_by_nine_on_white(export, system_chromium):
    picture = Image.open(export("fig.png")[2]).convert("RGB")
    assert picture.size == (3840, 2160)
    assert picture.getpixel((2, 2)) == (255, 255, 255)
    assert (np.array(picture) == (0x0B, 0x6C, 0xB0)).all(axis=2).sum() > 10_000


def test_a_range_gives_a_vector_page_for_each_iteration(export, system_chromium):
    _, progress, path = export("steps.pdf", "--step", "3-5", "--caption")
    pages = PdfReader(path).pages
    assert [re.search(r"k=(\d+)of97", "".join(page.extract_text().split()))[1] for page in pages] == ["3", "4", "5"]
    assert pages[0].mediabox.width / pages[0].mediabox.height == pytest.approx(16 / 9, rel=0.01)
    assert "Page 3 of 3" in progress


@pytest.mark.parametrize("key", STATEMENTS)
def test_a_proof_compiles_with_the_runs_numbers(pdflatex, tmp_path, key):
    source = proof_latex(key, example_run(name="50% & $", theta=0.3, power=1), 2)
    assert "?" not in source
    (tmp_path / "p.tex").write_text(source, "ascii")
    done = subprocess.run(
        [pdflatex, "-halt-on-error", "-interaction=nonstopmode", "p.tex"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout[-1500:]
    text = " ".join(page.extract_text() for page in PdfReader(tmp_path / "p.pdf").pages)
    assert len(re.findall(r"Line\s*\d", text)) == 2 * len(STATEMENTS[key].lines)  # in the proof and in the example


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("Let M be monotone, and σ < 1.", r"Let $M$ be monotone, and $\sigma <1$."),
        ("(16): p_v is √(1 − σ²), by Lemma 5.2", r"(16): $p_v$ is $\sqrt{1-\sigma ^2}$, by Lemma 5.2"),
        ("a step of 2σ min(w) at θ_safe", r"a step of $2\sigma \min(w)$ at $\theta _{\mathrm{safe}}$"),
    ],
)
def test_formulas_in_a_saved_proofs_sentences_are_in_math_mode(text, latex):
    assert latex_prose(text) == latex


def test_a_proofs_numbers_are_those_of_the_chosen_iteration(export):
    text = export("p.tex", "--view", "5.2", "--step", "3")[2].read_text()
    assert f"{example_run().sigma_after_step[3]:.4g} \\le 0.01351$, which holds" in text


@pytest.mark.parametrize("key", VIEWS)
def test_every_view_can_be_exported(tmp_path, key):
    run = example_run(example_for(key), eps=0.01)
    assert files.export(run.scenario, run, files.Order(tmp_path / "view.html", key), print)
    assert '\\"figure\\":' in (tmp_path / "view.html").read_text("utf-8")


def test_a_view_shows_the_iteration_asked_for_however_it_is_thinned(export, system_chromium):
    svg = export("fig.svg", "--view", "barrier", "--theta", "0.002", "--step", "1234", "--caption")[2].read_text(
        "utf-8"
    )
    assert "k = 1234 of" in words_in(svg) and "Contours" in words_in(svg)


def test_a_problem_with_no_start_has_its_picture(export, system_chromium, tmp_path):
    (tmp_path / "problem.json").write_text('{"M": [[1, -1], [-1, 1]], "q": [1, -2]}')
    status, message, path = export("fig.svg")
    assert status == 1 and "no feasible point" in message
    assert "y₂ ≥ 0" in path.read_text("utf-8")


def test_a_gif_is_small_and_ends_on_the_still(export, system_chromium):
    path = export("run.gif", "--step", "2-6", "--caption")[2]
    gif, still = Image.open(path), Image.open(export("fig.png", "--step", "6", "--caption")[2])
    assert gif.n_frames == 25 and path.stat().st_size < 300_000
    gif.seek(24)
    pictures = [
        np.array(each.convert("RGB").resize((240, 135), Image.Resampling.BOX), dtype=int) for each in (gif, still)
    ]
    assert np.abs(pictures[0] - pictures[1]).mean() < 1


def test_a_failure_in_mid_export_is_one_line(export, system_chromium):
    prelude = (
        "import kaleido, asyncio; kaleido.Kaleido.calc_fig = lambda *a, **k: asyncio.wait_for(asyncio.sleep(9), 0)"
    )
    status, message, path = export("fig.svg", prelude=prelude + "; import warnings; warnings.simplefilter('ignore')")
    assert (status, path.exists(), message.count("\n")) == (2, False, 1)
    assert "timed out on picture 1 of 1. Try again" in message


@pytest.mark.parametrize(
    ("name", "options", "prelude", "words"),
    [
        ("fig.svg", [], "sys.modules['kaleido'] = None", "wlcp[export]"),
        ("fig.svg", [], "os.environ['BROWSER_PATH'] = '/no/such/browser'", "apt install chromium"),
        ("fig.svg", ["--step", "98"], "", "ends at 97"),
        ("fig.png", ["--step", "1-3"], "", "needs a .pdf"),
        ("fig.bmp", [], "", ".html, .svg"),
        ("fig.svg", ["--view", "solid"], "", "needs n = 3"),
        ("fig.svg", ["--view", "nope"], "", "The views are step, fan"),
        ("fig.svg", ["--view", "fan", "--panel", "gap"], "", "This view has fan"),
        ("run.gif", ["--view", "fan"], "", "has no steps"),
        ("missing/t.csv", [], "", "does not exist"),
    ],
)
def test_an_export_that_cannot_be_made_says_why(export, name, options, prelude, words):
    status, message, path = export(name, *options, prelude=prelude)
    assert (status, path.exists(), message.count("\n")) == (2, False, 1)
    assert words in message


def test_an_accent_is_kept_in_latex_and_an_unknown_letter_is_a_question_mark():
    assert latex_text("é ü 中") == r"\'{e} \"{u} ?"
