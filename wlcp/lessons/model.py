"""What a lesson is made of. docs/lessons.md describes the file that each comes from."""

from dataclasses import dataclass

from wlcp.method.scenario import Scenario


@dataclass(frozen=True)
class Choice:
    say: str
    when: tuple[str, ...]  # it is the right answer if these conditions hold


@dataclass(frozen=True)
class Question:
    ask: str
    scenario: Scenario  # the one that answers it
    choices: tuple[Choice, ...]
    feedback: str
    claims: tuple[str, ...]


@dataclass(frozen=True)
class Challenge:
    goal: str
    when: tuple[str, ...]
    report: str
    solution: Scenario  # shows that it can be met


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


@dataclass(frozen=True)
class Lesson:
    key: str
    title: str
    parts: tuple[Part, ...]
