"""Where a student is in the lessons, and what they have done. The browser keeps the latter between visits."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any
from urllib.parse import urlencode

from wlcp.editor.workspace import Workspace
from wlcp.lessons.continuity import differences
from wlcp.lessons.facts import Facts, all_hold, facts_of, value_of
from wlcp.lessons.model import END, Lesson, Part, Place
from wlcp.lessons.progress import PartProgress, objection, restored
from wlcp.method.scenario import Scenario
from wlcp.notation import number
from wlcp.problems.outcome import Outcome, outcome_of
from wlcp.storage.links import write_query

_LAST_STEP = 10**9  # the player goes no further than its board
HAND_IN = "hand-in"


@dataclass
class Course:
    """`lessons` are read again for each page, so that a lecturer sees an edit at once."""

    workspaces: dict[str, Workspace]  # each part has one of its own, under its name
    lessons: Mapping[str, Lesson] = field(default_factory=dict)
    progress: dict[str, PartProgress] = field(default_factory=dict)
    in_talks: dict[str, PartProgress] = field(default_factory=dict)  # which is never kept
    place: Place = ("", 0)
    is_placed: bool = False  # whether a link or a press has said where to be
    sheet: str | None = None  # on the last page: the key of the lesson that is handed in, or "" for all
    hint: str = ""  # why the last typed answer was not taken
    miss: int | None = None  # the last choice, if it was wrong
    revealed: bool | None = None  # on a slide, where it goes by the clicker and not by the student's answer
    saved: dict[str, Any] | None = None  # what the browser held, once it has said so
    outcome: Callable[[Scenario], Outcome] = outcome_of

    @property
    def lesson(self) -> Lesson:
        return self.lessons[self.place[0]]

    @property
    def places(self) -> list[Place]:
        return [place for lesson in self.lessons.values() for place in lesson.places]

    @property
    def studied(self) -> list[Place]:
        return [place for place in self.places if not self.lessons[place[0]].is_talk]

    @property
    def part(self) -> Part:
        return self.part_at(self.place)

    @property
    def done(self) -> PartProgress:
        return self.progress_at(self.place)

    @property
    def is_revealed(self) -> bool:
        """Whether the figure shows the answer to the part's question."""
        is_answered = self.done.guess is not None if self.revealed is None else self.revealed
        return is_answered and self.part.question is not None

    @property
    def workspace(self) -> Workspace:
        part = self.part
        opened = Workspace(part.shown(self.is_revealed).scenario, pin=part.opening.pin, options=part.options)
        return self.workspaces.setdefault(self.name_of(self.place), opened)

    @property
    def step(self) -> int:
        """The player's step that the last typed answer leads to, or else the prediction."""
        asked, step = self.part.question, self.part.opening.step
        if asked and asked.stops and self.is_revealed:
            step = _LAST_STEP if asked.stops[0].step == END else asked.stops[0].step
        return max((entry.step for entry in self.part.entries[: len(self.done.typed)]), default=step)

    def part_at(self, place: Place) -> Part:
        return self.lessons[place[0]].parts[place[1]]

    def place_at(self, address: Place) -> Place | None:
        """The first part that carries this address, or else the one that stands there."""
        carriers = (place for place in self.places if self.part_at(place).address == address)
        return next(carriers, address if address in self.places else None)

    def address_of(self, place: Place) -> Place:
        address = self.part_at(place).address
        return address if address and self.place_at(address) == place else place

    def name_of(self, place: Place) -> str:
        """Saved progress goes by it. A title that comes again under one key is numbered, on a line of its own."""
        title, (key, index) = self.part_at(place).title, self.address_of(place)
        twins = [self.address_of(each) for each in self.places if self.part_at(each).title == title]
        again = sum(other == key and earlier < index for other, earlier in twins)
        return f"{key}: {title}\n{again + 1}" if again else f"{key}: {title}"

    def places_under(self, key: str) -> list[Place]:
        """The parts of a lesson, with those that have moved out of it."""
        return [place for place in self.studied if key in (place[0], self.address_of(place)[0])]

    def progress_at(self, place: Place) -> PartProgress:
        return self._record_for(place).setdefault(self.name_of(place), PartProgress())

    def is_done(self, place: Place) -> bool:
        return self.progress_at(place).is_done(self.part_at(place))

    def neighbour(self, way: int) -> Place | None:
        """Within the lesson."""
        place = (self.place[0], self.place[1] + way)
        return place if place in self.lesson.places else None

    def facts(self, part: Part, scenario: Scenario, options: Mapping[str, str] | None = None) -> Facts:
        return facts_of(scenario, self.outcome(scenario), options or part.options)

    def changed(self) -> str:
        """What is set differently from the part before, for as long as that is what the figure shows."""
        before = self.neighbour(-1)
        is_as_opened = self.workspace.scenario == self.part.scenario
        return differences(self.part_at(before).scenario, self.part.scenario) if before and is_as_opened else ""

    def take_lessons(self, lessons: Mapping[str, Lesson]) -> None:
        """A part that has changed opens afresh, and so do a talk's answers."""
        before = {self.name_of(place): self.part_at(place) for place in self.places}
        self.lessons = lessons
        now = {self.name_of(place): self.part_at(place) for place in self.places}
        for name in (name for name, part in before.items() if now.get(name) != part):
            self.workspaces.pop(name, None)
            self.in_talks.pop(name, None)
        key, index = self.place
        if key not in lessons:
            self.go_to(self.places[0])
        elif index >= len(lessons[key].parts) > 0:
            self.go_to((key, 0))

    def go_to(self, place: Place) -> None:
        """A talk that has no parts yet has a page too."""
        if place in self.places or (place[0] in self.lessons and not self.lessons[place[0]].parts):
            self._leave_slide()
            self.place, self.sheet, self.hint, self.miss = place, None, "", None

    def hand_in(self, key: str) -> None:
        self.sheet = key if self.places_under(key) else ""

    def apply(self, change: Mapping[str, Any]) -> None:
        """A press or an answer. One that was meant for a part or a question that has since been left does nothing."""
        action, value = change.get("do"), change.get("value")
        if action == "go":
            self.go_to((str(change.get("lesson")), change.get("part", 0)))
        elif action == "slide" and self.lesson.parts:
            self._show_slide((self.place[0], change.get("part", 0)), change.get("isRevealed") is True)
        elif action == HAND_IN:
            self.hand_in(str(change.get("lesson")))
        elif action == "forget":
            self._forget()
        elif not self.lesson.parts or change.get("workspace") != self.name_of(self.place):
            return
        elif action == "redo":
            self._record_for(self.place)[self.name_of(self.place)] = PartProgress(
                first_guess=self.done.first_guess, first_typed=self.done.first_typed
            )
            self.workspaces.pop(self.name_of(self.place), None)
            self.go_to(self.place)
        elif action == "guess":
            self._guess(value)
        elif change.get("rank") == len(self.done.typed) < len(self.part.entries):
            self._answer(None if action == "give_up" else str(value)[:40].strip())

    def judge_challenge(self) -> tuple[bool, Facts]:
        """Whether the student's run meets it now. The sheet gets the last run that did, or else the last one tried."""
        part, workspace, done = self.part, self.workspace, self.done
        facts = self.facts(part, workspace.scenario, workspace.options)
        is_met = bool(part.challenge and all_hold(part.challenge.when, facts))
        is_tried = workspace.scenario != part.shown(self.is_revealed).scenario or "targets" in workspace.options
        if (is_met or (is_tried and not done.has_met_challenge)) and (query := write_query(workspace.scenario)):
            moves = {"view": "steer", "targets": workspace.options["targets"]} if "targets" in workspace.options else {}
            done.run = f"{'experiments' if moves else './'}?{urlencode(moves | query)}"
        done.has_met_challenge |= is_met
        return is_met, facts

    def restore(self, saved: object) -> None:
        self.saved = saved if isinstance(saved, dict) else {}
        for place in self.studied:
            name = self.name_of(place)
            if name in self.saved and not self.progress_at(place).is_begun:
                self.progress[name] = restored(self.saved[name], self.part_at(place))
                self.workspaces.pop(name, None)

    def resume(self, address: object) -> None:
        """At the part where the last visit ended."""
        if self.is_placed or not isinstance(address, list) or len(address) != 2:
            return
        if place := self.place_at((address[0], address[1])):
            self.go_to(place)

    def kept(self) -> dict[str, Any] | None:
        """For the browser, which may also hold lessons that this server lacks. Nothing is written before it is read."""
        if self.saved is None:
            return None
        others = {name: each for name, each in self.saved.items() if name not in self.progress}
        return others | {name: asdict(each) for name, each in self.progress.items() if each != PartProgress()}

    def _record_for(self, place: Place) -> dict[str, PartProgress]:
        return self.in_talks if self.lessons[place[0]].is_talk else self.progress

    def _show_slide(self, place: Place, is_revealed: bool) -> None:
        """It opens as it was written, and no answer is recorded."""
        self.go_to(place)
        self.workspaces.pop(self.name_of(self.place), None)
        self.revealed = is_revealed

    def _leave_slide(self) -> None:
        if self.revealed is not None and self.place in self.places:
            self.workspaces.pop(self.name_of(self.place), None)
        self.revealed = None

    def _guess(self, choice: Any) -> None:
        asked, done = self.part.question, self.done
        if not asked or done.guess is not None or choice not in range(len(asked.choices)):
            return
        if done.first_guess is None:
            done.first_guess = int(choice)
        facts = self.facts(self.part, asked.scenario)
        # A lecturer's question may have no right choice, and must not hold the student back.
        is_settled = asked.choices[int(choice)].holds(facts) or not any(each.holds(facts) for each in asked.choices)
        self.miss = None if is_settled else int(choice)
        if is_settled:
            self._leave_slide()
            self.workspace.edit(asked.scenario)
            done.guess = int(choice)

    def _answer(self, text: str | None) -> None:
        """Without a text, the student asks to be shown."""
        done, rank = self.done, len(self.done.typed)
        entry, facts = self.part.entries[rank], self.facts(self.part, self.part.scenario)
        if text and len(done.first_typed) == rank:
            done.first_typed.append(text)
        self.hint = "" if text is None else objection(entry, text, facts)
        if not self.hint:
            done.first_typed += [""] * (rank + 1 - len(done.first_typed))
            if text is None:
                done.shown.append(rank)
            done.typed.append(text or number(value_of(entry.answer, facts), 4))

    def _forget(self) -> None:
        for name in self.progress:
            self.workspaces.pop(name, None)
        self.progress, self.saved = {}, {}
        self.go_to(self.places[0])
