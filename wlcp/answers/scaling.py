"""Units. Scaling the rows of [M q] or the columns of M changes a problem's numbers, and not its solutions."""

from dataclasses import dataclass

import numpy as np

from wlcp.lcp import Array


@dataclass(frozen=True)
class Scaled:
    """The problem in other units. Its y is `rows` times the original, and the original x is `columns` times its."""

    M: Array
    q: Array
    rows: Array
    columns: Array


def as_given(M: Array, q: Array) -> Scaled:
    """One unit for all of x and one for all of y, and only where the entries are far from 1."""
    size_M, size_q = (np.abs(part).max() for part in (M, q))
    size_M, size_q = (1.0 if size == 0 or 1e-2 < size < 1e3 else size for size in (size_M, size_q))
    return Scaled(M / size_M, q / size_q, np.full(len(q), 1 / size_q), np.full(len(q), size_q / size_M))


def equilibrated(M: Array, q: Array) -> Scaled:
    """The large entries of each row and column come near 1. Rounding dust stays dust."""
    present, sizes = _log_sizes(M, q)
    rows, columns = np.zeros(len(q)), np.zeros(len(q) + 1)

    def middle(logs: Array, axis: int) -> Array:
        high = np.where(present, logs, -1e9).max(axis=axis)
        low = np.where(present, logs, 1e9).min(axis=axis)
        return np.where(present.any(axis=axis), np.round(high - np.minimum(high - low, 20) / 2), 0)

    for _ in range(4):
        columns = -middle(sizes + rows[:, None], 0)
        rows = -middle(sizes + columns, 1)
    return _scaled(M, q, rows, columns)


def balanced(M: Array, q: Array) -> Scaled:
    """Least squares on the logarithms of the entries. The result is the same whatever units the problem came in."""
    present, sizes = _log_sizes(M, q)
    normal = np.block([[np.diag(present.sum(axis=1)), present], [present.T, np.diag(present.sum(axis=0))]])
    sums = np.r_[sizes.sum(axis=1), sizes.sum(axis=0)]
    logs = np.linalg.solve(normal + 1e-9 * np.eye(len(normal)), -sums).round()  # a shared factor is left free
    return _scaled(M, q, logs[: len(q)], logs[len(q) :])


def _log_sizes(M: Array, q: Array) -> tuple[Array, Array]:
    table = np.column_stack([M, q])
    present = table != 0
    return present, np.log2(np.abs(table), where=present, out=np.zeros_like(table))


def _scaled(M: Array, q: Array, row_logs: Array, column_logs: Array) -> Scaled:
    """Powers of two, so that nothing is rounded. The last column is q, whose factor moves into the others."""
    rows, columns = 2 ** (row_logs + column_logs[-1]), 2 ** (column_logs[:-1] - column_logs[-1])
    return Scaled(rows[:, None] * M * columns, rows * q, rows, columns)
