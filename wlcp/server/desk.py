"""A scenario that someone is working on, with its history and what is half typed."""

from dataclasses import dataclass, field

import numpy as np

from wlcp.formats.cells import Place
from wlcp.method.scenario import Array, Scenario
from wlcp.problems.examples import OPENING

_HISTORY = 50


@dataclass
class Desk:
    scenario: Scenario = OPENING.scenario
    pin: Scenario | None = None
    options: dict[str, str] = field(default_factory=dict)  # choices within views, by their fields in a link
    past: list[Scenario] = field(default_factory=list)
    future: list[Scenario] = field(default_factory=list)
    largest: Scenario | None = None  # holds the entries that a smaller n has cut off
    drafts: dict[Place, str] = field(default_factory=dict)  # typed into the grid, and not yet usable
    error: str = ""  # why the last change was not used
    note: str = ""  # what the last edit did besides what was asked
    banner: str = ""  # the same for a remedy, shown above the page
    openings: int = 0  # how often another problem was opened, which sends the player to its first step

    @property
    def types_start(self) -> bool:
        return any(column == self.scenario.n + 1 for _, column in self.drafts)

    @property
    def products(self) -> Array | None:
        """x⁰y⁰, from the latest scenario that had its own interior start."""
        for scenario in (self.scenario, *reversed(self.past)):
            if scenario.x0 and scenario.is_interior(x := np.array(scenario.x0)):
                return x * scenario.slack(x)
        return None

    def edit(self, scenario: Scenario, note: str = "") -> None:
        """One step of Undo. It uses up the drafts."""
        if scenario != self.scenario:
            self.past, self.future = [*self.past[-_HISTORY:], self.scenario], []
        self._show(scenario, note)

    def adjust(self, scenario: Scenario, banner: str = "") -> None:
        """An edit from outside the grid, which leaves what is being typed there alone."""
        drafts, error = self.drafts, self.error
        self.edit(scenario)
        self.drafts, self.error, self.banner = drafts, error if drafts else "", banner

    def open(self, scenario: Scenario, note: str = "") -> None:
        self.edit(scenario, note)
        self.largest = scenario
        self.openings += 1

    def undo(self) -> None:
        if self.drafts:
            self._show(self.scenario)
        elif self.past:
            self.future.append(self.scenario)
            self._show(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.scenario)
            self._show(self.future.pop())

    def _show(self, scenario: Scenario, note: str = "") -> None:
        self.scenario, self.note = scenario, note
        self.drafts, self.error, self.banner = {}, "", ""
