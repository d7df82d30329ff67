"""Prices as forces: each edge's push on the iterate, against the objective's pull."""

from dataclasses import replace

import numpy as np

from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.polygon import Polygon, polygon_for
from wlcp.figures.kit.regions.region import Region
from wlcp.figures.kit.scene import Forces, Mark, Note, Picks, Scene, Text, label, xy
from wlcp.figures.kit.theme import BOUND, INK, ITERATE, REFERENCE
from wlcp.lcp import Array
from wlcp.programs.forces import Balance, balance_of, pull_at
from wlcp.programs.program import Program

_REACH = 0.24  # of the view, for the longest arrow
_LET_GO = 0.005  # of the pull: an edge with slack that pushes less than this shows no price
_BESIDE = "e n s w ne se nw sw"
_PULL, _WIDENING, _FIRST_PUSH = 0, 1, 2  # places among the forces


def price_scene(frames: Frames, program: Program) -> Scene:
    run = frames.run
    polygon = polygon_for(run, to_scale=bool(program.quadratic), has_forces=True)  # only circles need one scale
    balance = balance_of(program, polygon.chart, run.x, run.y)
    pushes, has_let_go = _pushes(frames, program, polygon, balance)
    pull, widening = replace(pushes, own=[_PULL]), replace(pushes, own=[_WIDENING])
    x = polygon.seen(run.x)
    here = xy(frames.iterate(x))
    marks = [
        *([] if polygon.chart.holds_iterates else polygon.further_marks(frames)),
        _strain(polygon.shape, pushes),
        polygon.solution_mark(),
        polygon.start_mark(),
        Mark("forces", "widening", *here, REFERENCE, 2, forces=widening, on_top=True),
        Mark("forces", "pushes", *here, ITERATE, 2.2, forces=pushes, on_top=True),
        Mark("forces", "pull", *here, INK, 2.6, forces=pull, on_top=True),
        Mark("dots", "iterate", *here, ITERATE, 5, when=frames.iterate(run.interior), on_top=True),
        Mark("dots", "outside", *here, BOUND, 6, symbol="cross", when=frames.iterate(~run.interior), on_top=True),
        *polygon.shape.zones(),
        *_priced_labels(frames, polygon, balance, has_let_go),
        *(polygon.objective.marks() if polygon.objective else []),
        label("pull", *here, INK, _BESIDE, gap=8, forces=pull, optional=True),
        label("widening", *here, REFERENCE, _BESIDE, forces=widening, optional=True),
    ]
    figure = polygon.figure([polygon.path_trace(2)])
    figure["data"] = [trace for trace in figure["data"] if trace["name"] != "optimal level"]  # it crowds the prices out
    picks = Picks(*xy(x[frames.k]), frames.step_numbers)
    return Scene("Prices as forces", figure, marks, "Prices", picks=picks, handles=polygon.handles, space="x")


def _pushes(frames: Frames, program: Program, polygon: Polygon, balance: Balance) -> tuple[Forces, Array]:
    """All the forces, with a push for each distinct side as their own. And for each iterate, which have let go."""
    pushes = [balance.pushes[:, group].sum(axis=1) for group in polygon.shape.repeats.values()]
    vectors = np.stack([balance.pull, balance.widening, *pushes], axis=1)
    sizes = np.linalg.norm(vectors * polygon.sides, axis=2)

    # Where no edge holds the optimum every force vanishes, and the arrows shrink to show it.
    is_held = pull_at(program, polygon.chart, polygon.goal).any() or not len(polygon.goal)
    yardstick = (sizes[-1, _PULL] if is_held else sizes[:, _PULL].max()) or sizes[0].max()
    strength = 1 if is_held else frames.iterate(np.minimum(sizes.max(axis=1) / yardstick, 1))

    own = list(range(_FIRST_PUSH, vectors.shape[1]))
    return Forces(*xy(frames.iterate(vectors)), _REACH, strength, own), sizes[:, own] < _LET_GO * yardstick


def _strain(region: Region, pushes: Forces) -> Mark:
    places = zip(pushes.own, region.repeats, strict=True)
    edges = {place: region.edges[side] for place, side in places if side in region.edges}
    ends = np.reshape(list(edges.values()), (-1, 2))
    return Mark("strain", "strain", *xy(ends), ITERATE, 5, forces=replace(pushes, own=list(edges)))


def _priced_labels(frames: Frames, polygon: Polygon, balance: Balance, has_let_go: Array) -> list[Mark]:
    """A side that touches the optimum keeps its price, however small. Repeats show the sum of theirs."""
    region, rows = polygon.shape, polygon.chart.rows
    slacks = polygon.goal @ rows[:, :2].T + rows[:, 2]
    is_clear = (slacks > 1e-7 * np.abs(rows[:, :2]) @ region.sides).any(axis=0)
    places, marks = list(region.repeats), []
    for side, mark in region.labels_by_side().items():
        price = frames.iterate(balance.prices[:, region.repeats[side]].sum(axis=1))
        is_hidden = frames.iterate(has_let_go[:, places.index(side)] & is_clear[side])
        words = Text(["price {price}", ""], {"price": price}, is_hidden)
        marks.append(replace(mark, note=Note(words, ITERATE), optional=side not in region.edges))
    return marks
