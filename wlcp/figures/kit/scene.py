"""What the player draws, declared as data. assets/player/ has the other half of each of these."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from wlcp.figures.kit.theme import Figure
from wlcp.lcp import Array


@dataclass(frozen=True)
class Series:
    """Values that change with the step. Step s shows row (s + lead) // stride."""

    rows: np.ndarray
    stride: int = 1
    lead: int = 0

    def at(self, step: Any) -> Any:
        """The row at a step, or at each of an array of steps. The last row stays."""
        return self.rows[np.minimum((step + self.lead) // self.stride, len(self.rows) - 1)]


Value: TypeAlias = Series | ArrayLike
MarkKind: TypeAlias = Literal[
    "dots", "line", "area", "arrows", "forces", "strain", "bars", "levels", "cursor", "ticks", "names", "label"
]
HandleKind: TypeAlias = Literal["point", "direction", "slope", "edge", "level", "weight", "aim"]
Symbol: TypeAlias = Literal["dot", "ring", "diamond", "star", "cross"]
ClickTarget: TypeAlias = Literal["theta", "x0", "place", "aim"]
Points = TypeVar("Points", Series, Array)


def coordinate(points: Series | Array, axis: int) -> Any:
    return replace(points, rows=points.rows[..., axis]) if isinstance(points, Series) else points[..., axis]


def xy(points: Points) -> tuple[Points, Points]:
    """Points of the plane, fixed or moving, as their x and their y."""
    return coordinate(points, 0), coordinate(points, 1)


@dataclass(frozen=True)
class Text:
    """Words with this step's numbers in their {name} or {name:digits} slots. `choice` picks the template."""

    templates: Sequence[str]
    values: Mapping[str, Value] = field(default_factory=dict)
    choice: Value = 0


@dataclass(frozen=True)
class Note:
    """A label's second line, which changes with the step."""

    text: Text
    colour: str


@dataclass(frozen=True)
class Forces:
    """Gradients that act at one point and share a scale. Only the player knows the axes' shape, so it aims them.

    A mark of the kind "forces" draws its `own` as arrows, and a label stands at their tips. One of the kind "strain"
    has two points for each, and draws the line between them as thick as that force is strong.
    """

    x: Value
    y: Value
    reach: float  # the longest arrow's share of the view, at full strength
    strength: Value = 1
    own: Sequence[int] = (0,)


@dataclass(frozen=True)
class Mark:
    """A shape that is painted over the axes, and may move with the step."""

    kind: MarkKind
    name: str
    x: Value
    y: Value
    colour: str
    size: float = 2  # in pixels: a dot's radius, a line's width, or a label's distance from its point
    z: Value | None = None
    when: Value | None = None  # shown at the steps where this is true
    count: Value | None = None  # only this many of the points are shown
    scale: Value | None = None  # a factor on every coordinate
    opacity: float = 1
    symbol: Symbol = "dot"
    dash: str | None = None  # dash, dot, or lengths in pixels
    breadth: float | None = None  # of bars and levels, in the units of x
    to_x: Value | None = None  # the tips of arrows
    to_y: Value | None = None
    to_z: Value | None = None
    # The outward normals of its faces in a solid. Turned away, a line is dashed, and a shade or a label left out.
    facing: Array | None = None
    forces: Forces | None = None
    text: Text | str | None = None
    note: Note | None = None
    hint: str | None = None  # takes the place of the text where the thing can be dragged
    is_formula: bool | None = None  # whether every letter of the text is a variable
    values: Value | None = None  # the numbers of ticks that move with the step
    names: Sequence[str] | None = None  # under the axis. Where they do not fit, their numbers stand in.
    sides: str | None = None  # the compass points at which a label may sit, best first; w or s for ticks
    boxed: bool | None = None  # on a patch of paper, for a busy ground
    optional: bool | None = None  # left out rather than drawn over something else
    on_top: bool | None = None  # drawn over the labels
    sticky: bool | None = None  # waits at the edge when its point is beyond axes that are held still
    index: int | None = None  # unseen until the user points at this index, here or anywhere else


def coordinates(points: Series | Array, prefix: str = "") -> dict[str, Any]:
    """Points in two or three dimensions, as the fields of a mark."""
    count = (points.rows if isinstance(points, Series) else points).shape[-1]
    return {prefix + name: coordinate(points, axis) for axis, name in enumerate("xyz"[:count])}


def mark_at(kind: MarkKind, name: str, points: Series | Array, colour: str, size: float = 2, **more: Any) -> Mark:
    return Mark(kind, name, colour=colour, size=size, **coordinates(points), **more)


def label(
    text: Text | str, x: Value, y: Value, colour: str, sides: str = "n s e w ne nw se sw", gap: float = 6, **more: Any
) -> Mark:
    """A label at whichever of the points, and on whichever side of it, has most room."""
    return Mark("label", "label", x, y, colour, gap, text=text, sides=sides, **more)


def curve_label(
    text: str, x: ArrayLike, y: ArrayLike, colour: str, sides: str = "n s ne nw se sw", **more: Any
) -> Mark:
    """A label anywhere along evenly spread points, as near their middle as there is room."""
    xs, ys = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    order = np.array([0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9, 0, 1])
    chosen = np.round(order * (len(xs) - 1)).astype(int) if len(xs) else np.array([], dtype=int)
    return label(text, xs[chosen], ys[chosen], colour, sides, **more)


@dataclass(frozen=True)
class Lens:
    """A magnified view next to the plot, `share` of its size, or over the whole plot if `share` is 1."""

    window: Sequence[Value]  # the centre's x and y, and the two half-sides
    marks: Sequence[Mark]
    title: Text
    share: float


@dataclass(frozen=True)
class Picks:
    """Points to click. A click goes to the point's step, or opens the Step page with the setting that it `sets`."""

    x: Value
    y: Value
    steps: Value | None = None
    reach: Literal["point", "column", "nearest"] = "point"  # near it, the nearest in x, or the nearest of all
    z: Value | None = None
    sets: ClickTarget | None = None  # theta, from x; x0, or place for a program; or aim, for which the one point is v


@dataclass(frozen=True)
class Handle:
    """Something to drag. What `at` and `sides` hold depends on the kind.

    point: its x and y, and the half-planes ax + by + c > 0 that it keeps to.
    direction: its tip, and the length of the vector that it sets, negative if that points the other way.
    slope: the base of its arrow, the way downhill as a force, and the arrow's share of the view.
    edge: a, b and c of its line, and the two ends of the part that bounds the region.
    level: its point, and the height at which its cell would be zero. Up makes the cell smaller.
    weight: the bar's number and height.
    aim: a steered target's point, or its bar and height if it has an `index`, and then v and the ratios w/v.
    """

    kind: HandleKind
    name: str
    label: str
    at: Sequence[float]
    cells: Sequence[tuple[int, int]] = ()  # of the grid, which its numbers go to
    sides: Sequence[Sequence[float]] | None = None
    index: int | None = None
    change: Mapping[str, Any] | None = None  # sent with its numbers as `values`, where they go to no cells


@dataclass(frozen=True)
class Orbit:
    """A box that is shown as a unit cube, and the direction from which it is first seen."""

    low: Sequence[float]
    sides: Sequence[float]
    hull: Array  # the points of the cube that are to fill the panel
    yaw: float
    pitch: float


@dataclass(frozen=True)
class Scene:
    title: str
    figure: Figure
    marks: Sequence[Mark] = ()
    label: str = ""  # on the switch, when a panel has several scenes
    lens: Lens | None = None
    picks: Picks | None = None
    handles: Sequence[Handle] = ()
    orbit: Orbit | None = None  # its marks then have a z, and can be rotated
    space: str | None = None  # scenes of the same space can stand in for each other during a gesture
    unit: float | None = None  # what a height of 1 stands for at step 0, where the heights are rescaled


def with_inset(scene: Scene, lens: Lens) -> list[Scene]:
    """The scene as it is, and with a magnifier for those who ask."""
    return [replace(scene, label="Whole"), replace(scene, label="Inset", lens=lens)]


Block: TypeAlias = Mapping[str, Any]


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def sentence(text: Text | str, tones: Sequence[str] = (), lead: bool = False) -> Block:
    """A tone goes with each template: holds, violated, idle or quiet. A lead sentence goes under the figures."""
    return {"kind": "sentence", "text": text, "tones": tones, "lead": lead}


Button: TypeAlias = tuple[str, Mapping[str, Any], bool]  # its words, the change that it sends, and whether it is on


def buttons(choices: Sequence[Button]) -> Block:
    """The first is the main one. One that is not on cannot be pressed."""
    return {
        "kind": "buttons",
        "choices": [dict(zip(("words", "change", "isOn"), each, strict=True)) for each in choices],
    }


def switches(title: str, choices: Sequence[Button], role: str = "checkbox") -> Block:
    return {**buttons(choices), "kind": "switches", "title": title, "role": role}


@dataclass(frozen=True)
class Board:
    """Panels that step together, with the text around them."""

    headline: str
    notice: str
    panels: Mapping[str, Sequence[Scene]]
    columns: Sequence[float] = (1,)  # relative widths
    steps: int = 0
    position: Text | str = ""  # the counter, such as “k = 3 of 97”
    side: Sequence[Block] = ()
    sheets: Mapping[str, Sequence[Block]] = field(default_factory=dict)
    caption: str = ""
    name: str = ""
    is_thinned: bool = False
    top: Sequence[Block] = ()  # above the panels
    algorithm: Sequence[Block] = ()  # for the sidebar
    page: Mapping[str, str] | None = None  # of a statement, for a saved proof: its title, claim and notation
    focus: int | None = None  # the step that the headline is about, if it is about one
    has_lead: bool = False  # whether the first panel gets the first column to itself
    phase: Text | str = ""  # what happens at this step, such as “target moves”
