"""What a lesson is made of. docs/lessons.md describes the file that each comes from."""

from dataclasses import dataclass
from typing import Final, Literal

from wlcp.lessons.facts import Facts, all_hold
from wlcp.method.scenario import Scenario

USUAL_WITHIN = 0.01
FURTHER = "if-you-want-more"  # the one built-in lesson that is not a sitting

END: Final = "end"

Place = tuple[str, int]  # a lesson's key, and the index of a part


@dataclass(frozen=True)
class Stop:
    """Where a clicker halts."""

    step: int | Literal["end"]  # of the player
    proof_line: int = 0  # counting from 1
    line: str | None = None  # replaces the part's


@dataclass(frozen=True)
class Control:
    name: str
    label: str = ""
    ends: tuple[float, float] | None = None


@dataclass(frozen=True)
class Opening:
    """How a part's figure first stands."""

    step: int = 0
    panel: str = ""  # the one that is shown alone
    scenes: tuple[str, ...] = ()
    pin: Scenario | None = None
    fields: tuple[tuple[str, str], ...] = ()  # the choices within the view


@dataclass(frozen=True)
class Choice:
    say: str
    when: tuple[str, ...]  # it is the right answer if these conditions hold
    is_right: bool | None = None  # instead, where no run decides it
    reply: str = ""

    def holds(self, facts: Facts) -> bool:
        return all_hold(self.when, facts) if self.is_right is None else self.is_right


@dataclass(frozen=True)
class Question:
    ask: str
    scenario: Scenario  # the one that answers it
    choices: tuple[Choice, ...]
    feedback: str
    claims: tuple[str, ...]
    figure: tuple[str, ...]  # this and the next two replace the part's once it is answered
    line: str | None = None
    stops: tuple[Stop, ...] = ()


@dataclass(frozen=True)
class Entry:
    """A number to type. `answer` and each slip's first item are arithmetic on facts."""

    ask: str
    answer: str
    hint: str
    slips: tuple[tuple[str, str], ...]
    within: float
    step: int = 0  # where the player goes once it is answered


@dataclass(frozen=True)
class Aside:
    title: str
    text: str


@dataclass(frozen=True)
class Challenge:
    goal: str
    when: tuple[str, ...]
    report: str
    solution: Scenario  # shows that it can be met
    moves: str = ""  # the same for a steered run


@dataclass(frozen=True)
class Part:
    title: str
    text: str
    scenario: Scenario
    figure: tuple[str, ...]
    controls: tuple[Control, ...]
    claims: tuple[str, ...]
    question: Question | None
    challenge: Challenge | None
    entries: tuple[Entry, ...] = ()
    explanation: str = ""  # shown once the questions are answered
    because: str = ""  # why the scenario differs from the last part's
    aside: Aside | None = None
    address: Place | None = None  # links and saved progress go by it, wherever the part has moved
    opening: Opening = Opening()
    line: str | None = None  # on its slide
    stops: tuple[Stop, ...] = ()

    def shown(self, is_revealed: bool) -> "Part | Question":
        """What has the scenario and the figure, before the question is answered or after."""
        return self.question if self.question and is_revealed else self

    @property
    def options(self) -> dict[str, str]:
        """A restart needs the problem as it was before the student changed it."""
        restarts = "restart" in (*self.figure, *self.shown(True).figure)
        old_q = {"old_q": "_".join(map(repr, self.scenario.offset))} if restarts else {}
        return old_q | dict(self.opening.fields)


def lines_of(shown: Part | Question) -> str:
    return " ".join(each.line or "" for each in (shown, *shown.stops))


@dataclass(frozen=True)
class Lesson:
    key: str
    title: str
    parts: tuple[Part, ...]
    has_caption: bool = True
    is_talk: bool = False  # it is for presenting, and no part of a student's progress
    is_built_in: bool = False
    oversights: tuple[str, ...] = ()

    @property
    def places(self) -> list[Place]:
        return [(self.key, index) for index in range(len(self.parts))]

    @property
    def is_sitting(self) -> bool:
        return self.is_built_in and not self.is_talk and self.key != FURTHER
