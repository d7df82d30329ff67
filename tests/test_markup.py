"""A lecturer's Markdown and LaTeX as HTML."""

import re

import pytest

from wlcp.markup import markdown, unshown_in, with_formulas


def outline(html):
    """Each formula as F."""
    return re.sub(r"<[^>]*>", "", re.sub(r"<math.*?</math>", "F", html)).strip()


@pytest.mark.parametrize("render", [markdown, with_formulas])
@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("Chairs sell for $3 and tables for $5.", "Chairs sell for $3 and tables for $5."),
        ("From $3-$5, or $1,200.50/$4", "From $3-$5, or $1,200.50/$4"),
        ("They cost 3$ and 5$, or 3 $ and 5 $.", "They cost 3$ and 5$, or 3 $ and 5 $."),
        ("It is $3 for each of $x$ chairs, or $−2 for $y$.", "It is $3 for each of F chairs, or $−2 for F."),
        (r"\$x\$ and $\$3 + x$", "$x$ and F"),
        ("$3x + 5y$, $2$, $ x + 1 $, $2 + x $ and step 2 $w$", "F, F, F, F and step 2 F"),
        ("$a +\nb$ and $$c$$", "F and F"),
    ],
)
def test_prices_stay_text_and_formulas_are_found(render, text, shown):
    assert outline(render(text)) == shown


def test_no_formula_is_found_in_code_or_across_paragraphs():
    assert outline(markdown("`a$b` and `c$d`, $x$")) == "a$b and c$d, F"
    assert outline(markdown("```\n$a = $b\n```\nIn US$.\n\nIn CA$.")).count("$") == 4


@pytest.mark.parametrize(
    ("name", "argument", "body", "cells"),
    [
        *((name, "", r"a &= b \notag \\ c &\le d \label{c}", 4) for name in ("aligned", "align*", "split", "cases")),
        ("alignedat", "{2}", r"a &= b \\ c &\le d", 4),
        ("eqnarray*", "", r"a &=& b \\ c &\le& d", 6),
        ("gathered", "", r"a = b \\ c \le d", 2),
        ("equation", "", r"\begin{aligned} a &= b \end{aligned}", 2),
    ],
)
def test_aligned_formulas_become_tables(name, argument, body, cells):
    text = rf"$$\begin{{{name}}}{argument} {body} \end{{{name}}}$$"
    html = markdown(text)
    assert html.count("<mtd") == cells and not re.search(r"&amp;|\\", html)
    assert list(unshown_in(text)) == []


@pytest.mark.parametrize(
    "text",
    [
        "![a plot](http://localhost:1/a.png)",
        "![a plot][p]\n\n[p]: http://localhost:1/a.png",
        "| a |\n|---|\n| ![a plot](http://localhost:1/a.png) |",
    ],
)
def test_an_image_is_a_link_and_is_never_fetched(text):
    assert '<a href="http://localhost:1/a.png">a plot</a>' in markdown(text)
    assert "<img" not in markdown(text) + markdown(text, is_title=True) + markdown('<img src="a.png">')
    assert len(list(unshown_in(text))) == 1
