"""xᵢyᵢ against wᵢ²: at the current step, on an axis that shrinks with them, and over the whole run."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames, earlier
from wlcp.figures.kit.regions.handles import weight_handles
from wlcp.figures.kit.regions.plane import joined
from wlcp.figures.kit.scene import Mark, Scene, Text, curve_label, label, xy
from wlcp.figures.kit.theme import INK, ITERATE, REFERENCE, TARGET
from wlcp.figures.kit.zones import MAX_LIT, column_zones
from wlcp.lcp import Array

TITLE = "Products xᵢyᵢ and their targets wᵢ²"
_MAX_NUMBERED = 3
_MANY = 20  # from here on, bars are too narrow for an outline


def product_scenes(frames: Frames) -> list[Scene]:
    return [scene(frames) for name, scene in (("Now", _bars), ("History", _history)) if frames.wants(name)]


def _bars(frames: Frames) -> Scene:
    run = frames.run
    # Each iteration is drawn in the units of the target that it started from.
    unit = earlier(run.shrinkage)[:, None] ** 2
    # The tallest bar is 1, so that the axes stay as they are from edit to edit and need no redrawing.
    unit = unit * (np.maximum(earlier(run.products), run.products) / unit).max()
    before, after, target = earlier(run.products) / unit, run.products / unit, run.w**2 / unit
    shown = frames.halves(before, after)
    low = min(after.min(), 0)
    index = np.arange(1.0, run.n + 1)
    wide = 0.4 if run.n <= _MAX_NUMBERED else 0.62
    marks = [
        Mark("bars", "products", index, shown, ITERATE, breadth=wide),
        Mark(
            "bars",
            "before",
            index,
            frames.target(before),
            ITERATE,
            1.3,
            breadth=wide,
            dash="dot",
            when=frames.stepped if run.n < _MANY else False,
        ),
        Mark(
            "levels", "targets", index, frames.target(target), TARGET, 3.5 if run.n < _MANY else 2, breadth=wide + 0.2
        ),
    ]
    ceiling = 1.12
    for i in range(run.n if run.n <= _MAX_NUMBERED else 0):
        beside = i + 1.16 + wide / 2, frames.target(target[:, i].clip(0.24, 0.88))
        product, aim = frames.iterate(run.products[:, i]), frames.target(run.w[:, i] ** 2)
        marks.append(label(Text(["{p}"], {"p": product}), *beside, ITERATE, "ne n", gap=3, is_formula=True))
        marks.append(label(Text(["{w}"], {"w": aim}), *beside, TARGET, "se s", gap=3, is_formula=True))
    marks = [*column_zones(run.n, (1.1 * low, ceiling)), *marks, _ticks(frames, unit[frames.k])]
    ticks: dict[str, object] = {"dtick": 1} if run.n <= 12 else {}
    names = run.scenario.derivation.chart.pair_names if run.n <= MAX_LIT else []
    if names:
        marks.append(Mark("names", "names", index, 0, REFERENCE, names=names))
        ticks = {"showticklabels": False, "ticks": ""}
    x = theme.axis(
        "" if names else "i", 0.45, run.n + (0.95 if run.n <= _MAX_NUMBERED else 0.55), fixedrange=True, **ticks
    )
    y = theme.axis("", 1.1 * low, ceiling, showticklabels=False, ticks="")
    figure = theme.figure([], x, y)
    if names:
        figure["layout"]["margin"]["b"] += 14  # for a second row
    title = "Slack times price, and its target wᵢ²" if names else TITLE
    return Scene(title, figure, marks, "Now", handles=weight_handles(after[0]), unit=float(unit[0, 0]))


def _ticks(frames: Frames, units: Array) -> Mark:
    """Round numbers for each shown iteration. `units` is a column of what a height of 1 then stands for."""
    power = 10.0 ** np.floor(np.log10(units / 2))
    leads = np.array([1, 2, 3, 4, 5])
    values = power * leads[np.searchsorted(leads, units / 2 / power * (1 + 1e-9)) - 1] * np.arange(3)
    return Mark(
        "ticks", "ticks", 1, frames.per_frame(values / units), REFERENCE, values=frames.per_frame(values), sides="w"
    )


def _history(frames: Frames) -> Scene:
    run, k = frames.run, frames.k
    products, targets = run.products[k], run.w[k] ** 2

    def lines(values: np.ndarray) -> np.ndarray:
        return joined([np.column_stack([k, column]) for column in values.T])

    thin = 1 if run.n <= 8 else 0.4
    traces = [
        theme.curve("targets", *xy(lines(targets)), TARGET, 7 * thin) | {"opacity": 0.4},
        theme.curve("products", *xy(lines(products)), ITERATE, 2 * thin),
    ]
    lit = range(run.n if 1 < run.n <= MAX_LIT else 0)
    marks = [
        *(Mark("line", "lit", k, products[:, i], INK, 3, opacity=0, index=i) for i in lit),
        frames.cursor,
        Mark(
            "dots",
            "products",
            frames.iterate(np.arange(run.steps + 1)),
            frames.iterate(run.products),
            ITERATE,
            4 * thin,
        ),
        curve_label("targets wᵢ²", k, targets.max(axis=1), TARGET, "ne n"),
        curve_label("products xᵢyᵢ", k, targets.min(axis=1), ITERATE, "sw s"),
    ]
    figure = theme.figure(traces, theme.count_axis("k", run.steps), theme.log_axis("", products, targets))
    return Scene(TITLE, figure, marks, "History", picks=frames.column_picks)
