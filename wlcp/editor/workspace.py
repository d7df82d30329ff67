"""A scenario that someone is working on, with its history and what is half typed."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from wlcp.editor.cells import Place
from wlcp.editor.drafts import Draft
from wlcp.lcp import Array
from wlcp.method.scenario import Scenario
from wlcp.notation import vector
from wlcp.problems.edits import with_interior_start
from wlcp.problems.examples import OPENING

ITERATES = "iterates"  # the one option that is too long for a link, and for the requests of a gesture
_HISTORY = 50


class Moment(NamedTuple):
    """One step of Undo."""

    scenario: Scenario
    displaced: tuple[float, ...] | None
    typed: Draft | None = None


@dataclass
class Workspace:
    scenario: Scenario = OPENING.scenario
    displaced: tuple[float, ...] | None = None  # the user's x⁰, while it does not fit and another stands in for it
    pin: Scenario | None = None
    options: dict[str, str] = field(default_factory=dict)  # choices within views, by their fields in a link
    past: list[Moment] = field(default_factory=list)
    future: list[Moment] = field(default_factory=list)
    largest: Scenario | None = None  # holds the entries that a smaller n has cut off
    drafts: dict[Place, str] = field(default_factory=dict)  # typed into the grid, and not yet usable
    typed: Draft | None = None  # the text that gave the scenario
    draft: Draft | None = None  # a text that is at fault
    preview: Scenario | None = None  # what that gives without the lines at fault
    visit: str = ""  # to the editor, if the last edit was typed there
    error: str = ""  # why the last change was not used
    note: str = ""  # what the last edit did besides what was asked
    banner: str = ""  # the same for a remedy, shown above the page
    openings: int = 0  # how often another problem was opened, which sends the player to its first step
    is_passing: bool = False  # whether the next change is only a moment of a gesture, which is never kept

    @property
    def types_start(self) -> bool:
        return any(column == self.scenario.n + 1 for _, column in self.drafts)

    @property
    def as_given(self) -> Scenario:
        """The scenario with the user's own start. Edits begin from it, so no repair outlives its cause."""
        return replace(self.scenario, x0=self.displaced) if self.displaced else self.scenario

    @property
    def as_shown(self) -> "Workspace":
        """While a line is at fault, the pages show the preview. Changes still go to the scenario."""
        return replace(self, scenario=self.preview.changed(**self.scenario.settings)) if self.preview else self

    @property
    def at_fault(self) -> tuple[int, ...] | None:
        """The lines that the preview goes without. None if no text is at fault."""
        if not self.draft:
            return None
        return tuple(sorted(place.line for _, place in self.draft.faults if place and self.preview))

    @property
    def products(self) -> Array | None:
        """x⁰y⁰, from the latest scenario that had its own interior start."""
        for scenario in (self.scenario, *(moment.scenario for moment in reversed(self.past))):
            if scenario.x0 and scenario.is_interior(x := np.array(scenario.x0)):
                return x * scenario.slack(x)
        return None

    def edit(self, scenario: Scenario, note: str = "", displaced: tuple[float, ...] | None = None) -> None:
        """One step of Undo. It uses up the drafts."""
        if (scenario, displaced) != (self.scenario, self.displaced):
            self.past, self.future = [*self.past[-_HISTORY:], self._moment], []
        self._show(Moment(scenario, displaced, self.typed if self.typed and self.typed.tells(scenario) else None), note)

    def retype(self, scenario: Scenario, typed: Draft, note: str, visit: str) -> None:
        """An edit in the editor. It joins the last step of Undo if that was made in the same visit."""
        is_joined, is_change = bool(visit) and visit == self.visit, scenario != self.scenario
        if scenario.n != self.scenario.n or not visit:
            self.largest, self.openings = scenario, self.openings + 1
        if not is_joined:
            self.edit(scenario)
        self._show(Moment(scenario, None, typed), note)
        self.visit = visit if is_joined or is_change else ""

    def hold(self, draft: Draft, preview: Scenario | None) -> None:
        """A text that is at fault changes nothing."""
        self.draft, self.preview, self.error, self.note = draft, preview, "", ""

    def revise(self, given: Scenario, note: str = "", stand_in: tuple[float, ...] | None = None) -> None:
        """An edit of M, q or x⁰. If the start does not fit, `stand_in` or a point with its weights takes its place."""
        scenario, moved = with_interior_start(replace(given, x0=stand_in or given.x0), self.products)
        if self.displaced and scenario == given and given.x0 and given.is_interior(np.array(given.x0)):
            moved = f"Your x⁰ = {vector(given.x0)} fits again."
        if self.scenario.origin and not scenario.origin:
            note = f"This is now a plain LCP. Undo brings back what it was made from. {note}"
        self.edit(scenario, f"{note} {moved}".strip(), None if scenario == given else given.x0)

    def adjust(self, scenario: Scenario, banner: str = "") -> None:
        """An edit from outside the grid, which leaves what is being typed there alone."""
        drafts, draft, preview, error = self.drafts, self.draft, self.preview, self.error
        self.edit(scenario, displaced=self.displaced if scenario.x0 == self.scenario.x0 else None)
        self.drafts, self.draft, self.preview = drafts, draft, preview
        self.error, self.banner = error if drafts else "", banner

    def open(self, scenario: Scenario, note: str = "") -> None:
        self.edit(scenario, note)
        self.largest = scenario
        self.openings += 1

    def undo(self) -> None:
        if self.drafts or self.draft:
            self._show(self._moment)
        elif self.past:
            self.future.append(self._moment)
            self._show(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self._moment)
            self._show(self.future.pop())

    @property
    def _moment(self) -> Moment:
        return Moment(self.scenario, self.displaced, self.typed)

    def _show(self, moment: Moment, note: str = "") -> None:
        (self.scenario, self.displaced, self.typed), self.note = moment, note
        self.drafts, self.draft, self.preview, self.error, self.banner, self.visit = {}, None, None, "", "", ""
