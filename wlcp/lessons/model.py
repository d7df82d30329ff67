"""What a lesson is made of. docs/lessons.md describes the file that each comes from."""

from dataclasses import dataclass

from wlcp.lessons.facts import Facts, all_hold
from wlcp.method.scenario import Scenario

USUAL_WITHIN = 0.01
FURTHER = "if-you-want-more"  # the one built-in lesson that is not a sitting

Place = tuple[str, int]  # a lesson's key, and the index of a part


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
    figure: tuple[str, ...] = ()  # replaces the part's once it is answered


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
    controls: tuple[str, ...]
    claims: tuple[str, ...]
    question: Question | None
    challenge: Challenge | None
    entries: tuple[Entry, ...] = ()
    explanation: str = ""  # shown once the questions are answered
    because: str = ""  # why the scenario differs from the last part's
    aside: Aside | None = None
    address: Place | None = None  # links and saved progress go by it, wherever the part has moved

    @property
    def options(self) -> dict[str, str]:
        """A restart needs the problem as it was before the student changed it."""
        figures = {*self.figure, *(self.question.figure if self.question else ())}
        return {"old_q": "_".join(map(repr, self.scenario.offset))} if "restart" in figures else {}


@dataclass(frozen=True)
class Lesson:
    key: str
    title: str
    parts: tuple[Part, ...]
    has_caption: bool = True
    is_built_in: bool = False
    oversights: tuple[str, ...] = ()

    @property
    def places(self) -> list[Place]:
        return [(self.key, index) for index in range(len(self.parts))]

    @property
    def is_sitting(self) -> bool:
        return self.is_built_in and self.key != FURTHER
