"""The complementary cones: q = y − Mx, with one of yᵢ and xᵢ zero for each i."""

from itertools import product

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.handles import cone_handles
from wlcp.figures.kit.scene import Board, Mark, Scene, heading, label, sentence, xy
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE, REGION, TARGET, TARGET_WASH
from wlcp.lcp import Array
from wlcp.method.scenario import Scenario
from wlcp.notation import counted, indexed, number
from wlcp.wording import solutions
from wlcp.wording.captions import problem_caption


def cones_board(scenario: Scenario) -> Board:
    answer = answer_of(scenario)
    q, columns = scenario.q, np.hstack([np.eye(2), -scenario.M])
    radius = 1.25 * (float(np.linalg.norm(q)) or 1)
    corners = np.hstack([answer.slack(answer.vertices), answer.vertices])
    edge_names = ["e₁", "e₂", "−M₁", "−M₂"]
    traces, marks, side, holding = [], [], [heading("The four cones")], 0
    for rank, choice in enumerate(product((0, 2), (1, 3))):
        edges = columns[:, choice]
        unknowns = [indexed("yx"[j // 2], j % 2) for j in choice]
        # A row of `corners` holds y and then x. The cone holds q if some solution uses only its two columns.
        fitting = corners[~np.delete(corners, choice, axis=1).any(axis=1)]
        holds, amounts = len(fitting) > 0, fitting[0, list(choice)] if len(fitting) else np.zeros(2)
        holding += holds
        wedge = _wedge(edges, radius * (1 if holds else 0.92 - 0.06 * rank))
        name = f"cone({', '.join(edge_names[j] for j in choice)})"
        if len(wedge):
            traces += [
                theme.patch(name, *xy(wedge), TARGET_WASH if holds else REGION) | {"opacity": 0.8},
                theme.curve("rim", *xy(wedge), TARGET if holds else REFERENCE, 1),
            ]
            inside = np.outer([0.7, 0.55, 0.85], wedge[len(wedge) // 2])
            marks.append(label(f"{', '.join(unknowns)} ≥ 0", *xy(inside), TARGET if holds else REFERENCE, "c n s"))
        if holds and holding == 1:
            corner = edges[:, 0] * amounts[0]
            marks.append(Mark("line", "sum", [0, corner[0], q[0]], [0, corner[1], q[1]], TARGET, 2, dash="dash"))
        found = ", ".join(f"{unknown} = {number(amount)}" for unknown, amount in zip(unknowns, amounts, strict=True))
        words = f"{name} holds q: {found}, and the other two are 0." if holds else f"{name} misses q."
        side.append(sentence(words, ["holds" if holds else "idle"]))
    for name, column in zip(edge_names, columns.T, strict=True):
        if column.any():
            tip = 1.06 * radius * column / np.linalg.norm(column)
            marks += [Mark("arrows", "edge", 0, 0, INK, 1.6, to_x=tip[0], to_y=tip[1]), label(name, *xy(tip), INK)]
    marks += [Mark("arrows", "q", 0, 0, ITERATE, 3, to_x=q[0], to_y=q[1]), label("q", *xy(q), ITERATE, gap=8)]
    side.append(
        sentence(
            "Mⱼ is column j of M. The edges are drawn at one length, since only their directions matter.", ["quiet"]
        )
    )
    handles = cone_handles(scenario, 1.06 * radius)
    axes = (theme.axis(indexed("q", i), -1.25 * radius, 1.25 * radius) for i in range(2))
    return Board(
        f"q lies in {counted(holding, 'complementary cone')} of the four. {solutions.census(answer)}",
        "Write the problem as q = y − Mx. Choosing which of xᵢ and yᵢ may be positive picks two columns, "
        "and a cone that holds q gives a solution.",
        {"cones": [Scene("Complementary cones", theme.figure(traces, *axes, equal=True), marks, handles=handles)]},
        side=side,
        caption=problem_caption(scenario),
    )


def _wedge(edges: Array, radius: float) -> Array:
    """The cone cut off at this radius. Empty if it is flat."""
    cross = edges[0, 0] * edges[1, 1] - edges[1, 0] * edges[0, 1]
    if cross == 0:
        return np.empty((0, 2))
    angles = np.arctan2(edges[1, 0], edges[0, 0]) + np.linspace(0, np.arctan2(cross, edges[:, 0] @ edges[:, 1]), 41)
    return np.vstack([[0, 0], radius * np.column_stack([np.cos(angles), np.sin(angles)]), [0, 0]])
