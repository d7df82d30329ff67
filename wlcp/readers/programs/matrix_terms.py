"""Terms such as Ax, cᵀx and xᵀQx/2, multiplied out. What does not fit raises ValueError."""

import re
from collections.abc import Iterator
from functools import reduce

import numpy as np

from wlcp.lcp import Array
from wlcp.notation import friendly
from wlcp.programs.printing import sum_text
from wlcp.programs.program import require_few
from wlcp.readers.text.numerals import read_number

Terms = dict[int, Array]  # by their degree in the unknown: a number or a vector, rows, and the Q of xᵀQx

TURN = r"(?: ?(?:['ᵀ⊤′]|\^?T(?![a-z]{2})))"
_NUMBER = r"\(?(?:\d++\.?\d*+|\.\d++|½)(?: ?/ ?\d++)?(?:(?<=\d)\))?"
_FLIPPED = str.maketrans("<>≤≥⩽⩾", "><≥≤≥≤")


class Multiplier:
    def __init__(self, arrays: dict[str, Array], unknown: str, variables: list[str]) -> None:
        """Without `variables`, the first term gives their number. e′ and 1′ are rows of ones."""
        self.arrays, self.unknown, self.variables = arrays, unknown, variables
        self.used: set[str] = set()
        names = "|".join(map(re.escape, sorted([*arrays, unknown, "e"], key=len, reverse=True)))
        named = rf"(?P<name>{names}|1(?={TURN}))(?![\d_₀-₉])(?P<turn>{TURN})?"
        self.factor = rf"{named}|(?P<over>/ ?)?(?P<number>{_NUMBER})"

    def objective(self, side: str) -> str:
        terms, size = self._terms(side), len(self.variables)
        c, Q = terms.get(1, np.zeros(size)).reshape(size), terms.get(2, np.zeros((size, size))).reshape(size, size)
        squares = [(Q[i, j] if i == j else Q[i, j] + Q[j, i], (i, j)) for i in range(size) for j in range(i, size)]
        others = [each for each in (*squares, (terms.get(0, np.zeros(1)).item(), ())) if each[0]]
        return sum_text([*((value, (j,)) for j, value in enumerate(c)), *others], self.variables)

    def constraints(self, first: str, relation: str, second: str) -> Iterator[str]:
        left, right = self._terms(first), self._terms(second)
        if 1 not in left:
            left, right, relation = right, left, relation.translate(_FLIPPED)
        rows = np.atleast_2d(left[1] - right.get(1, 0))
        sides = np.subtract(right.get(0, 0), left.get(0, 0))
        if 2 in left | right or sides.shape not in ((), (len(rows),)):
            raise ValueError
        for row, side in zip(rows, np.broadcast_to(sides, len(rows)), strict=True):
            terms = [(value, (j,)) for j, value in enumerate(row) if value]
            yield f"{sum_text(terms, self.variables)} {relation} {friendly(side + 0.0)}"

    def _terms(self, side: str) -> Terms:
        terms: Terms = {}
        for sign, term in re.findall(r"([-+]?)\s*+([^-+]++)", side):
            factors = list(re.finditer(self.factor, term))
            degree, value = self._product([each for each in factors if each["name"]])
            for each in (each for each in factors if each["number"]):
                number = read_number(each["number"].strip("()"), "A factor")
                value = value / number if each["over"] else value * number
            terms[degree] = terms.get(degree, 0) + (-value if sign == "-" else value)
        return terms

    def _product(self, factors: list[re.Match[str]]) -> tuple[int, Array]:
        """The unknown stands as the identity, so the product is what multiplies it."""
        places = [i for i, each in enumerate(factors) if each["name"] == self.unknown]
        if not {*places} <= {0, len(factors) - 1}:
            raise ValueError
        if places and not self.variables:
            self._name_variables(factors)
        product = reduce(np.matmul, map(self._array, factors)) if factors else np.array(1.0)
        return len(places), product.T if places == [0] and factors[1:] else product

    def _array(self, factor: re.Match[str]) -> Array:
        self.used.add(name := factor["name"])
        if name not in self.arrays:
            return np.eye(len(self.variables)) if name == self.unknown else np.ones(len(self.variables))
        array = self.arrays[name]
        return array.ravel() if 1 in array.shape else array.T if factor["turn"] else array

    def _name_variables(self, factors: list[re.Match[str]]) -> None:
        given = [self._array(each) for each in factors if each["name"] in self.arrays]
        shape = given[0].shape if given else max(self.arrays.values(), key=np.size).shape
        size = shape[0] if given and factors[0]["name"] == self.unknown else shape[-1]
        require_few(size, 0, 0)
        self.variables = [f"{self.unknown}{j + 1}" for j in range(size)]
