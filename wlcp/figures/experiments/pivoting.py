"""Lemke's method beside the interior one: its path for n = 2, and its count on Murty's family."""

from dataclasses import replace

import numpy as np

from wlcp.answers.lemke import MAX_PIVOTS, Pivoting, lemke
from wlcp.experiments.sweeps import murty_counts
from wlcp.figures.experiments.overlays import Overlay
from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.polygon import has_plane
from wlcp.figures.kit.regions.solid import has_solid
from wlcp.figures.kit.scene import Board, Mark, Picks, Scene, Series, Text, curve_label, label, xy
from wlcp.figures.kit.study import Study
from wlcp.figures.kit.theme import INK, ITERATE
from wlcp.method.batch import Table
from wlcp.method.run import Run
from wlcp.notation import counted, number, vector
from wlcp.wording import solutions


def with_lemke(board: Board, overlay: Overlay) -> Study:
    """Pivots are no iterations, so Lemke's method takes the plane and a panel of its own."""
    run = overlay.own
    pivoting, table = lemke(run.scenario.M, run.scenario.q), murty_counts(run.scenario.eps)
    others = [
        counts_scene(table, "Murty's problems as n grows", "Murty", "Lemke's pivots", INK),
        *board.panels["gap"][:1],
    ]
    if not has_plane(run.scenario):
        if overlay.walk and has_solid(run.scenario):
            return Study(replace(board, panels={"moves": board.panels["moves"], "murty": others}), table)
        return Study(replace(board, panels={"murty": others[:1], "gap": others[1:]}), table)
    steps = np.arange(pivoting.pivots + 1)
    has_pivoted = Series(steps > 0)
    position = Text(["the start", f"pivot {{j}} of {pivoting.pivots}"], {"j": Series(steps)}, has_pivoted)
    phase = Text(["before z enters", "z = {z}"], {"z": Series(pivoting.z)}, has_pivoted)
    panels = {"path": [_paths(overlay, pivoting)], "murty": others}
    return Study(
        replace(board, panels=panels, columns=(1,), steps=pivoting.pivots, position=position, phase=phase), table
    )


def lemke_words(run: Run, pivoting: Pivoting) -> tuple[str, str]:
    how = "Lemke's method adds z to every yᵢ, then pivots from vertex to vertex until z = 0."
    census = solutions.census(run.answer)
    if pivoting.status == "ray":
        return (
            f"Lemke's method ends on a ray after {counted(pivoting.pivots, 'pivot')}, without a solution.",
            f"{how} {census}",
        )
    if pivoting.status == "rounding":
        return f"Lemke's method is lost to rounding after {counted(pivoting.pivots, 'pivot')}.", f"{how} {census}"
    if pivoting.status == "pivot_limit":
        return f"Lemke's method was stopped at {counted(MAX_PIVOTS, 'pivot')}.", how
    headline = f"Lemke's method finds x = {vector(pivoting.x[-1], max_shown=4)} in {counted(pivoting.pivots, 'pivot')}."
    if run.status != "converged":
        return headline, how
    distance = float(np.linalg.norm(pivoting.x[-1] - run.x[-1]))
    loose = " ε is large for these units." if solutions.is_far(run) else ""
    return headline, f"{how} The interior run ends {number(distance, 2)} from that answer. {census}{loose}"


def _paths(overlay: Overlay, pivoting: Pivoting) -> Scene:
    plane, traces, others = overlay.plane(also=pivoting.x)
    vertices = plane.seen(pivoting.x)
    here = xy(Series(vertices))
    traces.append(theme.curve("Lemke", *xy(vertices), INK, 1.5, "dot"))
    middles = (vertices[1:] + vertices[:-1])[::-1] / 2
    marks = [
        *others,
        Mark("line", "pivots", *xy(vertices), INK, 3, count=Series(np.arange(1, len(vertices) + 1))),
        Mark("dots", "vertices", *xy(vertices), INK, 4),
        Mark("dots", "vertex", *here, INK, 10, symbol="ring"),
        label("Lemke", *xy(middles), INK, gap=8),
        *plane.labels(),
    ]
    return Scene(
        "Ways to the solution", plane.figure(traces), marks, picks=Picks(*xy(vertices), np.arange(len(vertices)))
    )


def counts_scene(table: Table, title: str, choice: str, pivots: str, colour: str) -> Scene:
    """A family on which pivoting is slow. `pivots` and `colour` are those of its method."""
    n, traces, marks = table["n"], [], []
    iterations = np.where(table["status"] == "converged", table["iterations"], np.nan)
    for name, counts, paint in ((pivots, table["pivots"], colour), ("our iterations", iterations, ITERATE)):
        traces += [
            theme.curve(name, n, counts, paint, 2),
            theme.hovering(theme.points(name, n, counts, paint), "n = %{x}: %{y}"),
        ]
        marks.append(curve_label(name, n[-4:], counts[-4:], paint, "nw s", gap=8))
    figure = theme.figure(
        traces, theme.count_axis("n", n[-1], n[0]), theme.log_axis("count", table["pivots"], iterations)
    )
    return Scene(title, figure, marks, choice)
