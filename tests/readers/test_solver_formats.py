"""Calls of linprog and quadprog, and LP and MPS files."""

import pytest

import wlcp
from tests.support.samples import MPS
from wlcp.limits import InputError
from wlcp.readers.pipeline import read_text
from wlcp.readers.reading import Choice


@pytest.mark.parametrize(
    ("text", "objective", "values"),
    [
        ("linprog([1, -1], A_ub=[[1, 1]], b_ub=[4])", -4, [0, 4]),
        (
            "from scipy import optimize as o\nr = o.linprog(c=[1, -1], A_ub=[[1, 1]], b_ub=[4], bounds=(-2, None))",
            -8,
            [-2, 6],
        ),
        (
            "import numpy as np\ndef main():\n    c = np.array([3, 5])\n    b0 = (0, 4)\n"
            "    print(linprog(-c, [[3, 2]], [18], bounds=[b0, (0, 6)], method='highs').x)\n"
            "if __name__ == '__main__':\n    main()",
            -36,
            [2, 6],
        ),
        ("c = [1, 2]\nres = linprog(c, A_eq=[[1, 1]], b_eq=[3], bounds=[(None, 2), (0, np.inf)])\nc[0] = 9", 4, [2, 1]),
        ("f = [1 1]; A = [-1 -2; -2 -1]; b = [4 5];\n[x, v] = linprog(f, A, b)", -3, [-2, -1]),
        ("x = linprog([-1; -1], [], [], [1 -1], 1, zeros(2, 1), [Inf; 2]);", -5, [3, 2]),
        ("M = [2 0; 0 2]; q = [-6; -4];\nx = quadprog(M, q, [1 1], 3);", -11, [2, 1]),
        ("\\ ours\nMinimize\n obj: - 4 x + [ 2 x^2 + 2 y^2 ] / 2\nSubject To\n c: x - y <= 0\nEnd", -2, [1, 1]),
        (MPS, 19.5, [0.5, 3, 0.5]),
    ],
    ids=range(9),
)
def test_a_solvers_own_form_keeps_its_own_default_bounds(text, objective, values):
    answer = wlcp.solve_program(text).program
    assert answer.objective == pytest.approx(objective) and list(answer.values.values()) == pytest.approx(values)


def test_a_files_names_are_kept_even_where_the_board_would_misread_them():
    answer = wlcp.solve_program(MPS).program
    assert list(answer.values) == ["X-1", "free", "Z"]
    assert (answer.prices["st"], answer.prices["st (2)"], answer.prices["BAL.1"]) == (0, 0.5, 0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (MPS.replace("3 st 1", "3 ts 1"), '"ts"'),
        (MPS.replace("RHS st 4", "RHS ts 4"), '"ts"'),
        (MPS.replace("UP BND free", "UP BND fre"), "fre"),
        (MPS.replace("UP BND free 3", "BV BND free"), "integer"),
        ("Maximize\n x\nSubject To\n c: x <= 2\nGeneral\n x\nEnd", "integer"),
        ("Maximize\n x\nSubject To\n c: x + [ x^2 ] <= 2\nEnd", "linear"),
        ("Maximize\n x + y\nSubject To\n c: x + y + 1 <= 4\nEnd", "a constant on the left"),
        ("linprog([1, 1], A_ub=[[1, 1]], b_ub=[4], integrality=[1, 0])", "integer"),
        ("x = intlinprog([1; 1], 1, [1 1], 4)", "integer"),
        ("linprog([1, 1], A_ub=[[1, 1, 1]], b_ub=[4])", "A_ub is 1 × 3"),
        ("A = load('a.txt');\nx = linprog([1; 1], A, 4)", "A is not known, because line 1"),
        ("x = quadprog([1 0; 0 -1], [1; 1], [1 1], 4)", "not convex"),
    ],
    ids=range(12),
)
def test_nothing_is_dropped_in_silence(text, words):
    with pytest.raises(InputError) as refusal:
        read_text(text)
    assert words in str(refusal.value)


def test_highs_prints_nothing(capfd):
    read_text(MPS)
    assert tuple(capfd.readouterr()) == ("", "")


def test_two_different_calls_are_a_choice():
    with pytest.raises(Choice) as choice:
        read_text("linprog([1], A_ub=[[1]], b_ub=[4])\nlinprog([-1], A_ub=[[1]], b_ub=[4])")
    assert [reading.scenario.program.linear for _, reading in choice.value.options] == [(1,), (-1,)]
