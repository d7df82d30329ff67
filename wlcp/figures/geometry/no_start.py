"""A problem with n = 2 that has no run: where each inequality yᵢ ≥ 0 holds."""

import numpy as np

from wlcp.answers.answer import answer_of
from wlcp.answers.polyhedron import feasible_set, in_order
from wlcp.figures import theme
from wlcp.figures.handles import edge_handles
from wlcp.figures.plane import round_up
from wlcp.figures.scene import Mark, Scene, curve_label, label, xy
from wlcp.figures.theme import INK, RIVALS
from wlcp.method.scenario import Scenario
from wlcp.notation import indexed


def no_start_scene(scenario: Scenario) -> Scene:
    # Every crossing of an edge with an axis is in view, and so is any feasible corner.
    crossings = np.abs(scenario.q[:, None] / np.where(scenario.M == 0, np.inf, scenario.M))
    far = 1e6 * (crossings.max() or 1)
    corners = feasible_set(scenario, np.full(2, far)).corners
    side = round_up(2.5 * max(crossings.max(), corners[(corners < far / 2).all(axis=1)].max(initial=0)) or 1)
    box = np.full(2, 30 * side)  # the view can be wider during a gesture
    traces, marks = [], []
    for i, (colour, dash) in enumerate(RIVALS[:1] + RIVALS[2:3]):
        alone = feasible_set(scenario.changed(M=scenario.M[[i, i]], q=scenario.q[[i, i]]), box)
        name = f"{indexed('y', i)} ≥ 0"
        if not len(alone.corners):
            marks.append(label(f"{name} nowhere", side / 2, side * (0.55 - 0.1 * i), colour, "c"))
            continue
        traces.append(theme.patch(name, *xy(in_order(alone.corners)), colour) | {"opacity": 0.15})
        traces.append(theme.curve("edge", *xy(alone.face(2)), colour, 2, dash))
        near = feasible_set(scenario.changed(M=scenario.M[[i, i]], q=scenario.q[[i, i]]), box / 30).corners
        marks += [label(name, *xy(near.mean(axis=0)), colour, "c n e")] if len(near) else []
    shared = feasible_set(scenario, box / 30).corners
    if 0 < len(shared) < 3:
        marks += [
            Mark("line", "feasible", *xy(shared), INK, 4),
            Mark("dots", "feasible", *xy(shared), INK, 4),
            curve_label("feasible", *xy(np.linspace(shared[0], shared[-1], 11)), INK, gap=9),
        ]
    marks.append(Mark("dots", "solution", *xy(answer_of(scenario).corners), INK, 9, symbol="star"))
    marks += [label("solution", *xy(point), INK, gap=12) for point in answer_of(scenario).corners[:1]]
    axes = (theme.axis(indexed("x", i), -0.05 * side, side) for i in range(2))
    figure = theme.figure(traces, *axes)
    return Scene("Where each yᵢ is not negative", figure, marks, handles=edge_handles(scenario, {}), space="x")
