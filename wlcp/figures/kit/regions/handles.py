"""What can be dragged in a figure. assets/app/handles.js turns each drag into a change."""

import numpy as np

from wlcp.answers.polyhedron import half_spaces
from wlcp.figures.kit.scene import Handle
from wlcp.lcp import LCP, Array
from wlcp.notation import indexed


def start_handle(problem: LCP, x0: Array) -> Handle:
    cells = [(0, 3), (1, 3)]
    return Handle("point", "x0", "The start x⁰", x0.tolist(), cells, sides=half_spaces(problem).tolist())


def edge_handles(problem: LCP, faces: dict[int, Array]) -> list[Handle]:
    """The lines yᵢ = 0. `faces` holds the parts of them that bound the region, by side."""
    return [
        Handle(
            "edge",
            f"y{i + 1}",
            f"The edge {indexed('y', i)} = 0",
            [*problem.matrix[i], problem.offset[i]],
            [(i, 0), (i, 1), (i, 2)],
            sides=faces[2 + i][[0, -1]].tolist() if 2 + i in faces else None,
        )
        for i in range(2)
        if problem.M[i].any()
    ]


def weight_handles(heights: Array) -> list[Handle]:
    """The tops of the bars at step 0."""
    return [
        Handle("weight", f"w{i + 1}", f"The starting weight {indexed('w', i)}²", [i + 1, float(height)])
        for i, height in enumerate(heights)
    ]


def cone_handles(problem: LCP, reach: float) -> list[Handle]:
    """q, and the tips of the columns −Mⱼ, which are drawn `reach` long."""
    columns = [
        Handle(
            "direction",
            f"M{j + 1}",
            f"The column −{indexed('M', j)}",
            [*(-reach * column / np.linalg.norm(column)).tolist(), -float(np.linalg.norm(column))],
            [(0, j), (1, j)],
        )
        for j, column in enumerate(problem.M.T)
        if column.any()
    ]
    return [*columns, Handle("point", "q", "The vector q", list(problem.offset), [(0, 2), (1, 2)])]
