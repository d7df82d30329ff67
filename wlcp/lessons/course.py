"""Where a student is in the lessons, and what they have done. The browser keeps the latter between visits."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from wlcp.desk.desk import Desk
from wlcp.lessons.continuity import differences
from wlcp.lessons.facts import Facts, facts_of, value_of
from wlcp.lessons.model import Lesson, Part
from wlcp.lessons.progress import Progress, objection, restored
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.problems.outcome import Outcome, outcome_of

Stop = tuple[str, int]  # a lesson's key, and the index of a part


@dataclass
class Course:
    """`lessons` are read again for each page, so that a lecturer sees an edit at once."""

    desks: dict[str, Desk]  # each part has one of its own, under its name
    lessons: Mapping[str, Lesson] = field(default_factory=dict)
    progress: dict[str, Progress] = field(default_factory=dict)
    stop: Stop = ("", 0)
    hint: str = ""  # why the last typed answer was not taken
    is_restored: bool = False
    outcome: Any = outcome_of  # from a scenario

    @property
    def stops(self) -> list[Stop]:
        return [(key, index) for key, each in self.lessons.items() for index in range(len(each.parts))]

    @property
    def part(self) -> Part:
        return self.part_at(self.stop)

    @property
    def done(self) -> Progress:
        return self.progress_at(self.stop)

    @property
    def desk(self) -> Desk:
        answered = self.part.question if self.done.guess is not None else None
        return self.desks.setdefault(self.name_of(self.stop), Desk((answered or self.part).scenario))

    def part_at(self, stop: Stop) -> Part:
        return self.lessons[stop[0]].parts[stop[1]]

    def name_of(self, stop: Stop) -> str:
        return f"{stop[0]}: {self.part_at(stop).title}"

    def progress_at(self, stop: Stop) -> Progress:
        return self.progress.setdefault(self.name_of(stop), Progress())

    def is_done(self, stop: Stop) -> bool:
        return self.progress_at(stop).is_done(self.part_at(stop))

    def neighbour(self, way: int) -> Stop | None:
        position = self.stops.index(self.stop) + way
        return self.stops[position] if 0 <= position < len(self.stops) else None

    def facts(self, scenario: Scenario, options: Mapping[str, str] | None = None) -> Facts:
        outcome: Outcome = self.outcome(scenario)
        return facts_of(scenario, outcome, options)

    def changed(self) -> str:
        """What is set differently from the part before."""
        before = self.neighbour(-1)
        return differences(self.part_at(before).scenario, self.part.scenario) if before else ""

    def go_to(self, stop: Stop) -> None:
        if stop in self.stops:
            self.stop, self.hint = stop, ""

    def apply(self, change: Mapping[str, Any]) -> None:
        """A press or an answer. One that was meant for a part or a question that has since been left does nothing."""
        action, value = change.get("do"), change.get("value")
        if action == "go":
            self.go_to((str(change.get("lesson")), change.get("part", 0)))
        elif action == "forget":
            self._start_over(self.stops)
        elif change.get("desk") != self.name_of(self.stop):
            return
        elif action == "redo":
            self._start_over([self.stop])
        elif action == "guess":
            self._guess(value)
        elif change.get("rank") == len(self.done.typed) < len(self.part.entries):
            self._answer(None if action == "give_up" else str(value)[:40].strip())

    def restore(self, saved: object) -> None:
        self.is_restored = True
        for stop in self.stops:
            name = self.name_of(stop)
            if isinstance(saved, dict) and name in saved and self.progress_at(stop).guess is None:
                self.progress[name] = restored(saved[name], self.part_at(stop))
                self.desks.pop(name, None)

    def kept(self) -> dict[str, Any] | None:
        """For the browser. Until it has said what it holds, nothing may be written over that."""
        begun = {name: asdict(each) for name, each in self.progress.items() if each != Progress()}
        return begun if self.is_restored else None

    def _guess(self, choice: Any) -> None:
        if (asked := self.part.question) and self.done.guess is None and choice in range(len(asked.choices)):
            self.desk.edit(asked.scenario)
            self.done.guess = int(choice)

    def _answer(self, text: str | None) -> None:
        """Without a text, the student asks to be shown."""
        entry, facts = self.part.entries[len(self.done.typed)], self.facts(self.part.scenario)
        self.hint = "" if text is None else objection(entry, text, facts)
        if not self.hint:
            self.done.typed.append(text or number(value_of(entry.answer, facts), 4))

    def _start_over(self, stops: list[Stop]) -> None:
        for name in map(self.name_of, stops):
            self.progress.pop(name, None)
            self.desks.pop(name, None)
        self.go_to(stops[0])
