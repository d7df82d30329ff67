"""The truth about a problem, found apart from any run: whether it has solutions, and which."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from wlcp.answers.assumptions import infeasibility_certificate
from wlcp.answers.crossover import some_solution
from wlcp.answers.monotonicity import curvature
from wlcp.answers.solution_set import SolutionSet, solution_set
from wlcp.answers.vertices import CANCELLED, Piece, solution_pieces
from wlcp.lcp import LCP, Array

LARGEST_LISTED = 10


@dataclass(frozen=True, eq=False)
class Answer:
    """`pieces` is the whole solution set if `is_listed`. Otherwise it holds the one solution found, if any."""

    M: Array
    q: Array
    solvable: bool | None
    pieces: list[Piece]
    is_listed: bool

    @cached_property
    def is_unique(self) -> bool | None:
        if self.is_listed or self.solvable is False:
            return len(self.pieces) == 1 and self.pieces[0].is_point
        return self._polyhedron.is_point if self._polyhedron else None

    @cached_property
    @np.errstate(all="ignore")
    def _polyhedron(self) -> SolutionSet | None:
        if self.pieces and curvature(self.M).monotone:
            with suppress(np.linalg.LinAlgError):  # the scaled problem overflowed
                return solution_set(self.M, self.q, self.vertices[0])
        return None

    @property
    def vertices(self) -> Array:
        return np.vstack([np.empty((0, len(self.q))), *(piece.vertices for piece in self.pieces)])

    def nearest(self, point: Array | None = None) -> Array | None:
        """The known solution nearest to a point, or to the origin. None if none is known."""
        if not self.pieces:
            return None
        found = self.projection(np.zeros(len(self.q)) if point is None else point)
        return _tidied(self.vertices[0]) if found is None else found

    @np.errstate(all="ignore")
    def projection(self, point: Array) -> Array | None:
        """The nearest of all solutions. None if there is none, or if a nearer one could have been missed."""
        if self.is_listed and self.pieces:
            candidates = np.array([_nearest_in(piece, point) for piece in self.pieces])
            return _tidied(candidates[np.linalg.norm(candidates - point, axis=1).argmin()])
        found = self._polyhedron.nearest(point) if self._polyhedron else None
        return None if found is None else _tidied(found)

    def slack(self, solution: Array) -> Array:
        """y* for a solution or a stack of them, with its zeros exactly 0."""
        y = solution @ self.M.T + self.q
        terms = solution @ np.abs(self.M).T + np.abs(self.q)
        return np.where((solution > 0) | (y <= CANCELLED * terms), 0.0, y)


def answer_of(problem: LCP) -> Answer:
    return _answer(problem.lcp)


@lru_cache(maxsize=32)
@np.errstate(all="ignore")
def _answer(problem: LCP) -> Answer:
    M, q = problem.M, problem.q
    if problem.n <= LARGEST_LISTED:
        with suppress(FloatingPointError):
            pieces = solution_pieces(M, q)
            return Answer(M, q, bool(pieces), pieces, is_listed=True)
    if (x := some_solution(M, q)) is not None:
        return Answer(M, q, True, [Piece(x[None], np.empty((0, problem.n)))], is_listed=False)
    return Answer(M, q, None if infeasibility_certificate(M, q) is None else False, [], is_listed=False)


def _nearest_in(piece: Piece, point: Array) -> Array:
    if piece.is_point:
        return piece.vertices[0]
    from scipy.optimize import nnls  # slow to import

    # Asking only softly that the vertices' shares add up to 1 gives the true shares times a common factor.
    offsets = piece.vertices - point
    reach = np.linalg.norm(offsets, axis=1).min() or 1.0
    is_vertex = np.r_[np.ones(len(offsets)), np.zeros(len(piece.rays))]
    columns = np.vstack([np.vstack([offsets / reach, piece.rays]).T, is_vertex])
    lengths = np.linalg.norm(columns, axis=0)
    amounts = nnls(columns / lengths, np.eye(len(columns))[-1], maxiter=100 * len(lengths))[0]
    shares = np.where(amounts > 1e-13, amounts, 0) / lengths
    return shares @ np.vstack([piece.vertices, piece.rays * reach]) / (shares @ is_vertex)


def _tidied(x: Array) -> Array:
    """A short decimal, where only the last bits say otherwise."""
    short = np.array([float(f"{entry:.11g}") for entry in x])
    return np.where(np.abs(short - x) <= 1e-14 * x, short, x)
