"""A program's text and numbers as they are shown."""

import pytest

from wlcp.notation import amount
from wlcp.programs.printing import typeset
from wlcp.readers.pipeline import read_text
from wlcp.wording.programs import caption


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("x1+2x2-x3<=4", "x₁ + 2x₂ − x₃ ≤ 4"),
        ("- x  +y   >= - 3", "−x + y ≥ −3"),
        ("( x-4 )^2+2 * (y -1)**2", "(x − 4)² + 2·(y − 1)²"),
        ("1e-3x+2E+4y-1,500 = x/ 2", "1e-3x + 2E+4y − 1,500 = x/2"),
        ("a,b ,c>=0", "a, b, c ≥ 0"),
        ("wood:-a+b<=2", "wood: −a + b ≤ 2"),
        ('2"low-fat"-"A+"<=1', "2low-fat − A+ ≤ 1"),
    ],
)
def test_signs_are_spaced_as_in_print(typed, shown):
    assert typeset(typed) == shown


def test_a_leading_minus_stays_with_its_term_in_a_caption():
    program = read_text("max -x+y st -x+2y<=4, x<=3, x,y>=0").scenario.program
    assert caption(program) == "maximise −x + y subject to −x + 2y ≤ 4; x ≤ 3; x, y ≥ 0"


@pytest.mark.parametrize(
    ("value", "shown"),
    [(18e6 / 7, "2,571,429"), (-12345.678, "−12,345.7"), (2e4, "20,000"), (1234.5, "1234.5"), (3e12, "3×10¹²")],
)
def test_money_and_goods_are_written_out(value, shown):
    assert amount(value, 6) == shown
