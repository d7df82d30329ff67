import csv
import io
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from PIL import Image
from pypdf import PdfReader

from tests.support import HOSTILE_NAME, example_run
from wlcp.export.tables import iterates_csv, iterates_latex
from wlcp.formats.saved import write_scenario
from wlcp.formats.source import write_latex, write_matlab, write_numpy
from wlcp.problems.generators import murty


def test_the_csv_has_every_bit():
    run = example_run()
    table = pd.read_csv(io.StringIO(iterates_csv(run)), dtype=str)
    assert np.array_equal(table[["x1", "x2"]].map(float), run.x)
    assert np.array_equal(table["sigma_before"].map(float), run.sigma_before, equal_nan=True)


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
def export(tmp_path):
    """In a process of its own, since Kaleido and Playwright each want the event loop."""
    problem = tmp_path / "problem.json"
    problem.write_text(write_scenario(example_run(name="A <b> & é").scenario), "utf-8")

    def run(name, *options, prelude="pass"):
        program = f"import os, sys; {prelude}; from wlcp.cli import main; sys.exit(main())"
        command = [sys.executable, "-c", program, "export", problem, "--out", tmp_path / name, *options]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
        return done.returncode, done.stderr, tmp_path / name

    return run


def test_an_svg_has_the_steps_marks_and_caption(export, system_chromium):
    status, _, path = export("fig.svg", "--step", "12", "--panel", "products", "--caption")
    svg = path.read_text("utf-8")
    assert status == 0
    assert svg.startswith("<svg")
    assert "x₁y₁ = 3.51" in svg
    assert "A &lt;b&gt; &amp; é, M = [1 −1; 1 1]" in svg
    assert "k = 12 of 97" in svg
    assert "Weighted path" not in svg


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


@pytest.mark.parametrize(
    ("name", "options", "prelude", "words"),
    [
        ("fig.svg", [], "sys.modules['kaleido'] = None", "wlcp[export]"),
        ("fig.svg", [], "os.environ['BROWSER_PATH'] = '/no/such/browser'", "apt install chromium"),
        ("fig.svg", ["--step", "98"], "pass", "ends at 97"),
        ("fig.png", ["--step", "1-3"], "pass", "needs a .pdf"),
        ("fig.gif", [], "pass", ".html, .svg"),
        ("missing/t.csv", [], "pass", "does not exist"),
    ],
)
def test_an_export_that_cannot_be_made_says_why(export, name, options, prelude, words):
    status, message, path = export(name, *options, prelude=prelude)
    assert (status, path.exists(), message.count("\n")) == (2, False, 1)
    assert words in message
