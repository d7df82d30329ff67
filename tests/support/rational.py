"""The solutions of a small problem in exact rational arithmetic, by trying every vertex of the feasible set."""

from fractions import Fraction
from itertools import combinations


def solved(rows):
    """Gauss–Jordan on the rows [A b]. None if A is singular."""
    rows = [list(map(Fraction, row)) for row in rows]
    for j in range(len(rows)):
        found = next((i for i in range(j, len(rows)) if rows[i][j]), None)
        if found is None:
            return None
        rows[j], rows[found] = rows[found], rows[j]
        lead = [entry / rows[j][j] for entry in rows[j]]
        rows = [
            lead if i == j else [a - row[j] * b for a, b in zip(row, lead, strict=True)] for i, row in enumerate(rows)
        ]
    return [row[-1] for row in rows]


def solution_vertices(M, q):
    """A problem with a solution has one at a vertex."""
    n, found = len(q), set()
    sides = [[int(i == j) for j in range(n)] + [0] for i in range(n)] + [[*M[i], -q[i]] for i in range(n)]
    for chosen in combinations(sides, n):
        if x := solved(chosen):
            y = [sum(m * entry for m, entry in zip(M[i], x, strict=True)) + q[i] for i in range(n)]
            if min(x + y) >= 0 and not any(a * b for a, b in zip(x, y, strict=True)):
                found.add(tuple(x))
    return sorted(found)
