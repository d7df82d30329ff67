"""A problem with n = 2 that has no run: where each inequality yᵢ ≥ 0 holds."""

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.polyhedron import feasible_set, in_order
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.handles import edge_handles
from wlcp.figures.kit.regions.plane import round_up
from wlcp.figures.kit.scene import Mark, Scene, curve_label, label, xy
from wlcp.figures.kit.theme import INK, RIVALS
from wlcp.lcp import LCP, lcp_of
from wlcp.notation import indexed


def no_start_scene(problem: LCP) -> Scene:
    # Every crossing of an edge with an axis is in view, and so is any feasible corner.
    crossings = np.abs(problem.q[:, None] / np.where(problem.M == 0, np.inf, problem.M))
    far = 1e6 * (crossings.max() or 1)
    corners = feasible_set(problem, np.full(2, far)).vertices
    side = round_up(2.5 * max(crossings.max(), corners[(corners < far / 2).all(axis=1)].max(initial=0)) or 1)
    box = np.full(2, 30 * side)  # the view can be wider during a gesture
    traces, marks = [], []
    for i, (colour, dash) in enumerate(RIVALS[:1] + RIVALS[2:3]):
        one_side = lcp_of(problem.M[[i, i]], problem.q[[i, i]])
        alone = feasible_set(one_side, box)
        name = f"{indexed('y', i)} ≥ 0"
        if not len(alone.vertices):
            marks.append(label(f"{name} nowhere", side / 2, side * (0.55 - 0.1 * i), colour, "c"))
            continue
        traces.append(theme.patch(name, *xy(in_order(alone.vertices)), colour) | {"opacity": 0.15})
        traces.append(theme.curve("edge", *xy(alone.face(2)), colour, 2, dash))
        near = feasible_set(one_side, box / 30).vertices
        marks += [label(name, *xy(near.mean(axis=0)), colour, "c n e")] if len(near) else []
    shared = feasible_set(problem, box / 30).vertices
    if 0 < len(shared) < 3:
        marks += [
            Mark("line", "feasible", *xy(shared), INK, 4),
            Mark("dots", "feasible", *xy(shared), INK, 4),
            curve_label("feasible", *xy(np.linspace(shared[0], shared[-1], 11)), INK, gap=9),
        ]
    marks.append(Mark("dots", "solution", *xy(answer_of(problem).vertices), INK, 9, symbol="star"))
    marks += [label("solution", *xy(point), INK, gap=12) for point in answer_of(problem).vertices[:1]]
    axes = (theme.axis(indexed("x", i), -0.05 * side, side) for i in range(2))
    figure = theme.figure(traces, *axes)
    return Scene("Where each yᵢ is not negative", figure, marks, handles=edge_handles(problem, {}), space="x")
