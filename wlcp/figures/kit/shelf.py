"""A contact problem as the thing itself: a shelf that bends onto its posts.

Over post i the shelf is at its free sag plus (Mx)ᵢ, and the post's top is qᵢ below that sag, so the clearance is yᵢ.
Between the posts the shelf is only a smooth curve.
"""

from collections.abc import Callable

import numpy as np

from wlcp.figures.kit import theme
from wlcp.figures.kit.regions.plane import joined, round_up
from wlcp.figures.kit.scene import Handle, Mark, Scene, Series, Text, label, xy
from wlcp.figures.kit.theme import GHOST, INK, ITERATE, REFERENCE, TARGET
from wlcp.lcp import Array
from wlcp.method.scenario import Scenario
from wlcp.notation import indexed

_ALONG = np.linspace(0, 1, 41)
_BOOKS = ((15, 0.9), (17, 1.1), (19, 0.8), (21, 1.0), (23, 0.85))  # a point of the shelf, and a height
_MAX_NUMBERED = 3
_BAR = np.zeros(2), np.array([0, 1])  # across and up
_SPRING = np.array([0, 1, -1, 1, -1, 1, -1, 0]), np.r_[0, np.linspace(0.1, 0.9, 6), 1]


def shelf_scene(
    scenario: Scenario, x: Array, y: Array, series: Callable[[Array], Series] = Series, has_springs: bool = False
) -> Scene:
    """`x` and `y` have a row for each state, and `series` turns rows into steps."""
    from scipy.interpolate import CubicSpline  # slow to import

    n, size = scenario.n, round_up(np.abs(scenario.q).max() or 1)
    # The least unit holds the picture still while a post is dragged. A problem in far smaller units has its own.
    least = 4.0 if max(size, y.max()) > 0.04 else size
    unit = max(least, size)
    places = np.arange(1, n + 1) / (n + 1)
    sag = -1.5 * unit * np.sin(np.pi * places)
    tops, floor = sag - scenario.q, -3.1 * unit

    def curve(heights: Array) -> Array:
        return CubicSpline(np.r_[0, places, 1], np.pad(heights, ((0, 0), (1, 1))), axis=1, bc_type="natural")(_ALONG)

    shelf, free = curve(tops + y), curve(sag[None])[0]
    ceiling = max(0.55 * unit, 1.05 * shelf.max() + 0.5 * unit)
    half = min(0.05, 0.25 / (n + 1))
    traces = [
        theme.band("post", (at - half, at + half), (floor, top), GHOST) for at, top in zip(places, tops, strict=True)
    ]
    traces += [theme.band("wall", ends, (floor, ceiling), GHOST) for ends in ((-0.03, 0), (1, 1.03))]
    traces.append(theme.curve("free", _ALONG, free, REFERENCE, 1.2, "dash"))
    books = np.array([joined([_book(row, i, 0.4 * unit * tall) for i, tall in _BOOKS]) for row in shelf])
    reach = 0.9 * unit * np.sqrt(x / max(x.max(), least / 2))
    marks = [
        Mark("line", "books", *xy(series(books)), REFERENCE, 1.4),
        Mark("line", "shelf", _ALONG, series(shelf), INK, 4.5),
        Mark("arrows", "forces", places, series(tops - reach), ITERATE, 3.5 if n < 4 else 2.2, to_x=places, to_y=tops),
    ]
    for i, at in enumerate(places):
        across, up = _SPRING if has_springs else _BAR
        gap = series(tops[i] + y[:, i, None] * up)
        marks.append(Mark("line", "clearance", at + 0.5 * half * across, gap, TARGET, 2 if has_springs else 3.5))
    names = []
    for i, at in enumerate(places if n <= _MAX_NUMBERED else ()):
        force, clearance = ("x", "clearance y") if n == 1 else (indexed("x", i), indexed("y", i))
        pushing = Text([f"force {force} = {{x}}"], {"x": series(x[:, i])})
        clear = Text([f"{clearance} = {{y}}"], {"y": series(y[:, i])})
        names.append(label(pushing, at, floor, ITERATE, "s", gap=3))
        side = 1 if at >= 0.5 else -1
        names.append(label(clear, at + side * half, tops[i], TARGET, "se e" if side > 0 else "sw w"))
    if n > _MAX_NUMBERED:
        names += [
            label("arrows: forces xᵢ", 0, ceiling, ITERATE, "se"),
            label(f"{'springs' if has_springs else 'bars'}: clearances yᵢ", 1, ceiling, TARGET, "sw"),
        ]
    handles = [
        Handle("level", f"q{i + 1}", f"The height of post {i + 1}", [at, tops[i], sag[i]], [(i, n)])
        for i, at in enumerate(places)
    ]
    figure = theme.figure(
        traces, theme.hidden_axis(-0.03, 1.03), theme.hidden_axis(floor - 0.14 * (ceiling - floor), ceiling)
    )
    return Scene(
        "The shelf on its posts" if n > 1 else "The shelf on its post",
        figure,
        [*marks, *names],
        "Beam",
        handles=handles,
    )


def _book(shelf: Array, i: int, height: float) -> Array:
    left, right = (np.array([_ALONG[j], shelf[j]]) for j in (i, i + 2))
    return np.array([left, [left[0], left[1] + height], [right[0], left[1] + height], right])
