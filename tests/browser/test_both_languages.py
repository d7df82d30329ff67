"""What is written in both Python and JavaScript, held to one table of cases."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.support.problems import example_run
from wlcp.export.prose import stretches_of
from wlcp.figures.kit import theme
from wlcp.figures.kit.scene import Scene, label
from wlcp.figures.kit.shared_axes import reframed
from wlcp.figures.proof.statements import statements_for
from wlcp.figures.proof.symbols import page_of
from wlcp.notation import number
from wlcp.server.static import FOLDER


@pytest.fixture(scope="module")
def page_of_modules(browser, server):
    with browser.new_page() as page:
        page.goto(f"{server.url}/{FOLDER}/player/format.js")
        yield page


@pytest.fixture
def call(page_of_modules):
    """Calls a function of one of the player's modules."""
    script = "async ([module, name, args]) => (await import(new URL(module, location.href)))[name](...args)"
    return lambda module, name, *arguments: page_of_modules.evaluate(script, [module, name, list(arguments)])


def test_numbers_are_printed_alike(page_of_modules):
    scattered = np.random.default_rng(0).normal(size=200) * np.logspace(-14, 9, 200)
    values = [0, 1, -0.25, 1e-4, 9.9996e-4, 99999.7, 1234.56, *scattered.tolist()]
    script = """async (values) => {
        const { number } = await import(location.href);
        return values.map((value) => [number(value), number(value, 5)]);
    }"""
    assert page_of_modules.evaluate(script, values) == [[number(value), number(value, 5)] for value in values]


def found_in(text, call):
    """By the browser and by Python, with each formula in «». Two with only a space between count as one."""
    in_browser = [(each["text"], each["isFormula"]) for each in call("formulas.js", "stretchesOf", text)]
    return [
        "".join(f"«{part}»" if is_formula else part for part, is_formula in stretches).replace("» «", " ")
        for stretches in (in_browser, stretches_of(text))
    ]


@pytest.mark.parametrize(
    "marked",
    [
        "«w ← √(x⁰y⁰)»",
        "Products «xᵢyᵢ» and their targets «wᵢ²»",
        "A «θ» that breaks, as in Lemma 5.2 and (19).",
        "Find «x ≥ 0» with «y = Mx + q ≥ 0», a 3-D view of «σ_c».",
        "It takes 97 iterations, to «ε = 10⁻⁴»: I said so!",
        "By Lemma 5.4's conclusion, «x/d» and «dy» are alike.",
    ],
)
def test_formulas_are_found_in_plain_text(call, marked):
    assert found_in(re.sub("[«»]", "", marked), call) == [marked, marked]


def test_a_saved_proof_has_the_formulas_of_the_screen(call):
    sentences = set()
    for theta in ("theorem", "adaptive"):
        for statement in statements_for(example_run(theta=theta)).values():
            sentences |= {*page_of(statement).values()}
            sentences |= {text for line in statement.lines for text in (line.reason, *line.needs)}
    assert len(sentences) > 90
    for sentence in sentences:
        in_browser, in_python = found_in(sentence, call)
        assert in_browser == in_python


LINEAR, WIDER, NARROWER = theme.axis("", -2, 10), theme.axis("", -5, 30), theme.axis("", 1, 6)


@pytest.mark.parametrize(
    ("old", "new", "is_sticky", "before", "after"),
    [
        (LINEAR, WIDER, False, [-2, 10], [-5, 30]),
        (LINEAR, WIDER, False, [-2, 3, 10], [-5, 3, 30]),
        (LINEAR, WIDER, False, [-2, 10, 10, -2], [-5, 30, 30, -5]),
        (LINEAR, WIDER, False, [-2, 0, 1, 2, 10], [-2, 0, 1, 2, 10]),  # a curve is data
        (LINEAR, WIDER, False, [10.000001, 9.99], [30, 9.99]),  # with seven digits
        (theme.axis("", 0, 10), WIDER, False, [0, 10], [0, 30]),
        (theme.axis("", -3, 1, type="log"), theme.axis("", -6, 2, type="log"), False, [1e-3, 1, 10], [1e-6, 1, 100]),
        (LINEAR, NARROWER, False, [8], [8]),
        (LINEAR, NARROWER, True, [8], [6]),
        (LINEAR, LINEAR, True, [12], [10]),
    ],
    ids=range(10),
)
def test_marks_are_carried_to_other_axes(call, old, new, is_sticky, before, after):
    line, mark = {"x": before, "y": before}, label("a", before, before, theme.INK, sticky=is_sticky)
    figure = {"data": [line], "layout": {"xaxis": old, "yaxis": old}}
    in_python = reframed(Scene("", figure, [mark]), new, new)
    scene = {"figure": figure, "marks": [vars(mark)]}
    in_browser = call("holding.js", "onAxes", scene, {"xaxis": new, "yaxis": new})
    shapes = [vars(in_python.marks[0]), in_browser["marks"][0]]
    if not is_sticky:
        shapes += [in_python.figure["data"][0], in_browser["figure"]["data"][0]]
    for shape in shapes:
        assert_allclose([shape["x"], shape["y"]], [after, after])
