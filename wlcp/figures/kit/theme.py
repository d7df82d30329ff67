"""The one look of every figure. A colour has one meaning, and a partner for dark pages."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wlcp.notation import number

ITERATE = "#0b6cb0"  # x and what follows it
TARGET = "#a96500"  # w, x(w) and the weighted path
BOUND = "#bb2a6b"  # what a theorem promises, and what breaks it
REFERENCE = "#5f6b78"  # the central path, edges, ε
GOOD = "#0a7d5a"
GHOST = "#b4bcc6"  # a pinned run
INK = "#1c2430"
PAPER = "#ffffff"
GRID = "#e9edf1"
REGION = "#e6f1fa"
TARGET_WASH = "#fbefd7"
BOUND_WASH = "#fbe9f0"
GOOD_WASH = "#e2f4ed"
PIVOT = "#6b46c1"  # the simplex method
_BROWN = "#7c4a3a"

# For runs laid over each other. Each has its own dash, so they stay apart in greyscale.
RIVALS = ((ITERATE, "solid"), (INK, "dash"), (GOOD, "dashdot"), (_BROWN, "dot"), (REFERENCE, "solid"))
RIVAL_STYLES = [(RIVALS[i][0], RIVALS[(i + turn) % 5][1]) for turn in range(3) for i in range(5)]

_DARK = {
    PIVOT: "#b9a2f5",
    _BROWN: "#d4a494",
    ITERATE: "#5db6f0",
    TARGET: "#f2b13c",
    BOUND: "#f585b5",
    REFERENCE: "#a3aebb",
    GOOD: "#4cd0a4",
    GHOST: "#566070",
    INK: "#eef1f5",
    PAPER: "#0e1117",
    GRID: "#222833",
    REGION: "#15283a",
    TARGET_WASH: "#382c15",
    BOUND_WASH: "#35192a",
    GOOD_WASH: "#123028",
}

FONT_SIZE, SMALL_SIZE = 14, 13  # of labels, and of ticks
_WRITTEN_OUT = 1e9  # ticks from here on are powers of ten
_TICK_FONT = "'wlcp formula', 'wlcp words', serif"
_SYMBOL_LENGTH = 3  # a title this short stands at the end of its axis, as in assets/player/plotbox.js
STILLS = {"one": {"width": 960, "height": 720, "scale": 1.8}, "several": {"width": 1280, "height": 720, "scale": 1.25}}

THEME: dict[str, Any] = {
    "dark": _DARK,
    "fontSize": FONT_SIZE,
    "smallSize": SMALL_SIZE,
    "stills": STILLS,
    "roles": {
        "iterate": ITERATE,
        "target": TARGET,
        "bound": BOUND,
        "reference": REFERENCE,
        "good": GOOD,
        "ink": INK,
        "paper": PAPER,
    },
}

# Figures are plain dictionaries: building Plotly's own objects costs more than the run. Tests validate them.
Trace = dict[str, Any]
Axis = dict[str, Any]
Figure = dict[str, Any]


def figure(traces: Sequence[Trace], x: Axis, y: Axis, *, equal: bool = False) -> Figure:
    """`equal` gives both axes one scale, so that circles are round. The margins fix the plot's box."""
    across, up = (each["title"]["text"] if each["visible"] else None for each in (x, y))
    margin = {
        "l": 4 if up is None else _tick_room(y),
        "r": 26 if across is not None else 4,
        "t": 28 if up else 8,
        "b": 4 if across is None else 24 if len(across) <= _SYMBOL_LENGTH else 42,
    }
    layout = {
        "xaxis": x,
        "yaxis": y | ({"scaleanchor": "x"} if equal else {}),
        "margin": margin,
        "font": {"family": _TICK_FONT, "size": SMALL_SIZE, "color": REFERENCE},
        "hoverlabel": {"font": {"family": "'wlcp words', 'wlcp formula', sans-serif", "size": FONT_SIZE}},
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": False,
        "hovermode": "closest" if any("hovertemplate" in trace for trace in traces) else False,
    }
    return {"data": list(traces), "layout": layout}


def _tick_room(y: Axis) -> int:
    low, high = y["range"]
    if y["type"] != "linear" or 0.3 < abs(high - low) < 3000:
        return 50
    return 84 if 1e6 <= max(abs(low), abs(high)) < _WRITTEN_OUT else 68


def blank() -> Figure:
    """No axes: the ground for a lens that fills the panel, or for a 3-D view."""
    return figure([], hidden_axis(), hidden_axis())


def axis(title: str, low: float, high: float, **more: Any) -> Axis:
    return {
        "title": {"text": title},
        "type": "linear",
        "range": [float(low), float(high)],
        "visible": True,
        "showline": True,
        "linecolor": GHOST,
        "ticks": "outside",
        "ticklen": 3,
        "tickcolor": GHOST,
        "nticks": 6,
        "showgrid": False,
        "zeroline": False,
        "exponentformat": "none" if 1 < max(abs(low), abs(high)) < _WRITTEN_OUT and high - low > 0.01 else "power",
        # Measuring labels is slow, so they are never turned or hidden.
        "tickangle": 0,
        "ticklabeloverflow": "allow",
    } | more


def log_axis(title: str, *values: ArrayLike, **more: Any) -> Axis:
    """A log axis with room for every positive value."""
    everything = np.concatenate([[], *(np.ravel(np.asarray(part, dtype=float)) for part in values)])
    usable = everything[np.isfinite(everything) & (everything > 0)]
    low, high = np.log10([usable.min(), usable.max()]).clip(-200, 200) if len(usable) else (0, 1)
    pad = 0.07 * max(high - low, 1)
    if high - low > 2.2 or not -3 < low < 3:
        pad = max(pad, (1.2 - high + low) / 2)
        step = max(math.ceil((high - low) / 3.5), 1)
        marked = 10.0 ** (step * np.arange(math.floor(low / step) - 3, math.ceil(high / step) + 4)).clip(-300, 300)
    else:
        pad = max(pad, (0.8 - high + low) / 2)
        marked = np.outer(10.0 ** np.arange(-4, 7), [1, 2, 5] if high - low < 1.2 else [1, 3]).ravel()
    ticks = {"tickvals": marked.tolist(), "ticktext": [number(value) for value in marked]}
    # Rounded outward, so that a small edit leaves the axis as it was.
    grain = 0.25 if high - low > 2.2 else 0.05
    low, high = math.floor((low - pad) / grain) * grain, math.ceil((high + pad) / grain) * grain
    return axis(title, low, high, type="log", exponentformat="power") | ticks | more


def count_axis(title: str, last: float, first: float = 0) -> Axis:
    span = max(last - first, 1)
    return axis(
        title, first - 0.02 * span, first + 1.04 * span, exponentformat="none", **({"dtick": 1} if span < 7 else {})
    )


def hidden_axis(low: float = 0, high: float = 1) -> Axis:
    return axis("", low, high, visible=False, fixedrange=True)


def ends(of: Axis) -> tuple[float, float]:
    """An axis's range in the units of the data."""
    low, high = of["range"]
    return (10**low, 10**high) if of["type"] == "log" else (low, high)


def curve(name: str, x: ArrayLike, y: ArrayLike, colour: str, width: float = 2.5, dash: str = "solid") -> Trace:
    return _scatter(name, x, y) | {"mode": "lines", "line": {"color": colour, "width": width, "dash": _DASHES[dash]}}


def points(name: str, x: ArrayLike, y: ArrayLike, colour: str, size: float = 6, symbol: str = "circle") -> Trace:
    return _scatter(name, x, y) | {"mode": "markers", "marker": {"color": colour, "size": size, "symbol": symbol}}


def patch(name: str, x: ArrayLike, y: ArrayLike, colour: str) -> Trace:
    return _scatter(name, x, y) | {"mode": "lines", "line": {"width": 0}, "fill": "toself", "fillcolor": colour}


def band(name: str, x: tuple[float, float], y: tuple[float, float], colour: str) -> Trace:
    return patch(name, [x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], colour)


def hovering(trace: Trace, template: str) -> Trace:
    return {key: value for key, value in trace.items() if key != "hoverinfo"} | {
        "hovertemplate": template.replace("_c", "<sub>c</sub>") + "<extra></extra>"
    }


_DASHES = {"solid": "solid", "dash": "7px,5px", "dot": "2px,4px", "dashdot": "10px,4px,2px,4px"}


def pattern_of(dash: str) -> str | None:
    """A curve's dash, for a mark."""
    return None if dash == "solid" else _DASHES[dash]


def _scatter(name: str, x: ArrayLike, y: ArrayLike) -> Trace:
    values = {"x": np.asarray(x, dtype=float), "y": np.asarray(y, dtype=float)}
    return {"type": "scatter", "name": name, "hoverinfo": "skip"} | values
