"""Which iterations of a run the player shows, and its arrays as series over their half-steps.

Step 0 is the start. Each shown iteration adds two steps: the target moves, then the Newton step is taken.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from wlcp.figures.kit.scene import Block, Board, Mark, Picks, Scene, Series, Text
from wlcp.figures.kit.theme import INK
from wlcp.lcp import Array
from wlcp.method.run import Run
from wlcp.notation import counted
from wlcp.wording.captions import caption

MAX_SHOWN = 2_500
_MAX_ENTRIES = 12_000  # shown iterations times n
_KEPT_AT_EACH_END = 10


class Frames:
    def __init__(self, run: Run, max_shown: int = MAX_SHOWN, only: Collection[str] | None = None) -> None:
        """Shows about `max_shown` iterations at the most.

        `only` names what is on screen, as "Whole" or "Table sheet", so that a live board need not make the rest.
        """
        self.run, self._only = run, only
        keep = [k for k in run.landmarks if k <= run.steps]
        self.k = np.union1d(_shown(run, min(max_shown, _MAX_ENTRIES // run.n)), np.array(keep, dtype=int))
        self.before = np.maximum(self.k - 1, 0)
        self.thinned = len(self.k) <= run.steps

    def wants(self, name: str) -> bool:
        return self._only is None or name in self._only

    @property
    def steps(self) -> int:
        return 2 * (len(self.k) - 1)

    @property
    def failed_step(self) -> int | None:
        return self.steps if self.run.has_failed else None

    def halves(self, moved: ArrayLike, stepped: ArrayLike, start: ArrayLike | None = None) -> Series:
        """One value after each target move and one after each Newton step, from arrays with a row per iteration."""
        after_move, after_step = (
            np.asarray(part)[self.k] if np.ndim(part) else np.full(len(self.k), part) for part in (moved, stepped)
        )
        both = np.stack([after_move, after_step], axis=1)
        rows = both.reshape(-1, *both.shape[2:])[1:]
        if start is not None:
            rows[0] = start
        return Series(rows)

    def iterate(self, values: Array) -> Series:
        """Changes with the Newton step."""
        return self.halves(earlier(values), values) if self.thinned else Series(values, stride=2)

    def target(self, values: Array) -> Series:
        """Changes when the target moves."""
        return self.per_frame(values[self.k])

    def previous(self, values: Array) -> Series:
        """What the current iteration started from."""
        return self.per_frame(values[self.before])

    def per_frame(self, values: Array) -> Series:
        """From an array with a row per shown iteration."""
        return Series(values, stride=2, lead=1)

    @cached_property
    def phase(self) -> Series:
        """0 at the start, 1 after a target move, 2 after a Newton step."""
        return self.halves(1, 2, start=0)

    @cached_property
    def started(self) -> Series:
        return Series(self.phase.rows > 0)

    @cached_property
    def stepped(self) -> Series:
        return Series(self.phase.rows == 2)

    @property
    def reached(self) -> Series:
        """How many of the shown iterates have been reached."""
        return Series(np.arange(1, len(self.k) + 1), stride=2)

    @property
    def iteration(self) -> Series:
        return self.per_frame(self.k)

    @property
    def cursor(self) -> Mark:
        return Mark("cursor", "cursor", self.iteration, 1, INK, 1, opacity=0.45)

    @property
    def step_numbers(self) -> Array:
        return np.arange(0.0, self.steps + 1, 2)

    @property
    def column_picks(self) -> Picks:
        return Picks(self.k, 1, self.step_numbers, reach="column")

    @property
    def position(self) -> Text:
        return Text([f"k = {{k:6}} of {self.run.steps}"], {"k": self.iteration})

    @property
    def phase_words(self) -> Text | str:
        return Text(["the start", "target moves", "Newton step"], choice=self.phase)

    def board(
        self,
        headline: str,
        notice: str,
        panels: Mapping[str, Sequence[Scene]],
        columns: Sequence[float] = (1,),
        side: Sequence[Block] = (),
        sheets: Mapping[str, Sequence[Block]] | None = None,
    ) -> Board:
        run = self.run
        if self.thinned:
            notice += f" Steps are thinned: this shows {len(self.k) - 1:,} of {counted(run.steps, 'iteration')}."
        return Board(
            headline,
            notice,
            panels,
            columns,
            self.steps,
            self.position,
            side,
            sheets or {},
            caption(run),
            run.scenario.name,
            self.thinned,
            phase=self.phase_words,
        )


class WholeFrames(Frames):
    """One step for each iteration from the first on, for statements about a whole iteration."""

    @property
    def steps(self) -> int:
        return len(self.k) - 2

    def per_frame(self, values: Array) -> Series:
        return Series(values[1:])

    def iterate(self, values: Array) -> Series:
        return self.target(values)

    def halves(self, moved: ArrayLike, stepped: ArrayLike, start: ArrayLike | None = None) -> Series:
        return Series(super().halves(moved, stepped).rows[2::2])

    @property
    def step_numbers(self) -> Array:
        return np.maximum(np.arange(len(self.k)) - 1.0, 0)

    @property
    def phase_words(self) -> Text | str:
        return ""


def earlier(values: Array) -> Array:
    """Row k holds the value before iteration k."""
    return np.concatenate([values[:1], values[:-1]])


def _shown(run: Run, max_shown: int) -> np.ndarray:
    every = np.arange(run.steps + 1)
    if run.steps <= max_shown:
        return every
    notable = [np.argmax(run.beyond_half), np.nanargmax(run.sigma_after_move)]
    spread = np.linspace(0, run.steps, max_shown - 2 * _KEPT_AT_EACH_END - len(notable)).round().astype(int)
    return np.unique(np.r_[every[: _KEPT_AT_EACH_END + 1], spread, notable, every[-_KEPT_AT_EACH_END:]])
