"""The weighted path in the plane, in two dimensions: whole with a magnifier, or following the iterate."""

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.frames import Frames
from wlcp.figures.kit.regions.plane import Plane, shrinkages
from wlcp.figures.kit.regions.polygon import plane_for
from wlcp.figures.kit.scene import Lens, Mark, Picks, Scene, Text, coordinates, label, mark_at, with_inset, xy
from wlcp.figures.kit.theme import BOUND, INK, ITERATE, REFERENCE, TARGET
from wlcp.lcp import Array
from wlcp.method.path import path_through

TITLE = "Weighted path"
INSET_SHARE = 0.6
_UNMAGNIFIED = 1e-5  # a tolerance for the path that no pixel shows
_STEEPEST_ZOOM = 1e-14  # beyond it, doubles are too coarse to draw


def path_scenes(frames: Frames) -> list[Scene]:
    run = frames.run
    plane = plane_for(run, headroom=1.3, to_scale=True)
    t = np.unique(np.r_[shrinkages(run, count=60), run.shrinkage[frames.k], run.shrinkage[frames.before]])
    has_lenses = run.steps and (frames.wants("Inset") or frames.wants("Follow"))
    weights = t[:, None] * run.w[0]
    path = plane.seen(path_through(run, weights) if has_lenses else path_through(run, weights, _UNMAGNIFIED))
    x = plane.seen(run.x)
    targets = path[np.searchsorted(t, run.shrinkage[frames.k])]
    moving = iterate_marks(frames, x, targets)
    here = xy(frames.per_frame(targets))
    picks = Picks(*xy(x[frames.k]), frames.step_numbers)
    whole = Scene(
        TITLE,
        plane.figure([plane.central_trace(), theme.curve("weighted path", *xy(path), TARGET)]),
        [
            *plane.further_marks(frames),
            plane.solution_mark(),
            plane.start_mark(),
            *moving,
            plane.start_label(),
            *plane.path_labels(path),
            *plane.labels(),
            label("target", *here, TARGET, "s n sw se", gap=13, when=frames.started, optional=True),
        ],
        "Whole",
        picks=picks,
        handles=plane.handles,
        space="x",
    )
    if not has_lenses:
        return [whole]
    magnified = [
        *plane.backdrop_marks(),
        Mark("line", "central path", *xy(plane.central), REFERENCE, 1.3, dash="dash"),
        Mark("line", "weighted path", *xy(path), TARGET, 2.5),
        plane.solution_mark(),
        *moving,
        label("x(w)", *here, TARGET, "n ne nw s se sw", gap=12, when=frames.started),
        label("x", *xy(frames.iterate(x)), ITERATE, "s se sw n ne nw", gap=9),
    ]
    # The start has no step of its own, so it borrows the first one's window.
    windowed = np.maximum(np.arange(len(frames.k)), 1)
    origin, landing, target = x[frames.before][windowed], x[frames.k][windowed], targets[windowed]
    inset = lens_on(frames, [origin, landing, target], plane.sides, magnified, 2.2)
    goal = np.broadcast_to(_nearest(plane.solutions, x[-1]), origin.shape)
    follow = lens_on(
        frames, [origin, landing, target, goal], plane.sides, [*magnified, *_near_labels(plane)], 1.35, share=1
    )
    return [*with_inset(whole, inset), Scene(TITLE, theme.blank(), (), "Follow", follow, picks)]


def iterate_marks(frames: Frames, x: Array, targets: Array) -> list[Mark]:
    """The iterates so far, the target, the Newton arrow and the iterate, in two or three dimensions."""
    run = frames.run
    trail, here, tip = x[frames.k], frames.iterate(x), frames.target(x)
    return [
        mark_at("line", "trail", trail, ITERATE, 1, count=frames.reached, opacity=0.7),
        mark_at("dots", "iterates", trail, ITERATE, 2.6, count=frames.reached),
        mark_at("dots", "target", frames.per_frame(targets), TARGET, 9.5, symbol="diamond", when=frames.started),
        mark_at("dots", "iterate", here, ITERATE, 5, when=frames.iterate(run.interior)),
        mark_at("dots", "outside", here, BOUND, 6, symbol="cross", when=frames.iterate(~run.interior)),
        mark_at("arrows", "newton", frames.previous(x), INK, when=frames.stepped, **coordinates(tip, "to_")),
    ]


def lens_on(
    frames: Frames, held: list[Array], box: Array, marks: list[Mark], room: float, share: float = INSET_SHARE
) -> Lens:
    """A lens whose window holds the points `held` at each shown iteration, with `room` to spare."""
    low, high = np.fmin.reduce(held), np.fmax.reduce(held)
    reach = np.maximum(room * ((high - low) / box).max(axis=1) / 2, _STEEPEST_ZOOM)
    window = [*xy((low + high) / 2), reach * box[0], reach * box[1]]
    zoom = share / (2 * reach)
    title = Text(["zoom ×{zoom:2}"], {"zoom": frames.per_frame(zoom)})
    return Lens([frames.per_frame(values) for values in window], marks, title, share)


def _nearest(solutions: Array, x: Array) -> Array:
    return solutions[np.linalg.norm(solutions - x, axis=1).argmin()] if len(solutions) else x


def _near_labels(plane: Plane) -> list[Mark]:
    return [label("solution", *xy(plane.solutions), INK, "w sw nw s n", gap=12)]
