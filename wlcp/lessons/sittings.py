"""The order in which parts are taken. A link names a part by its lesson and number, so those never change."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from wlcp.lessons.model import Lesson, Part

Stop = tuple[str, int]  # a lesson's key, and the index of a part

_PLAN = {
    "The idea": "complementarity.1 complementarity.2 weighted-paths.1 one-iteration.1 why-one-half.1 why-one-half.2 "
    "greedy-theta.1 price-of-the-start.1 recaps.1",
    "Using it": "weighted-paths.2 one-iteration.2 in-practice.1 greedy-theta.3 your-own-problem.2 your-own-problem.3 "
    "your-own-problem.4 when-it-fails.3 in-practice.2 recaps.2",
}
FURTHER = "If you want more"
# In minutes. They give 70 for an earlier text, which took a model that read as a student an estimated 70 to 90.
_A_WORD, _A_FIGURE, _A_PREDICTION, _AN_ENTRY, _A_CHALLENGE = 1 / 130, 0.75, 0.75, 0.8, 1.5


@dataclass(frozen=True)
class Sitting:
    title: str
    stops: tuple[Stop, ...]
    key: str = ""  # of a lecturer's lesson, which is a sitting of its own


def sittings_of(lessons: Mapping[str, Lesson]) -> list[Sitting]:
    ours = [(key, i) for key, each in lessons.items() if each.is_built_in for i in range(len(each.parts))]
    planned = [
        Sitting(title, tuple(stop for stop in map(_stop, plan.split()) if stop in ours))
        for title, plan in _PLAN.items()
    ]
    further = Sitting(FURTHER, tuple(stop for stop in ours if not any(stop in each.stops for each in planned)))
    theirs = [
        Sitting(each.title, tuple((key, i) for i in range(len(each.parts))), key)
        for key, each in lessons.items()
        if not each.is_built_in
    ]
    return [each for each in (*planned, further, *theirs) if each.stops]


def _stop(text: str) -> Stop:
    key, _, number = text.partition(".")
    return key, int(number) - 1


def minutes_of(part: Part) -> float:
    texts = [part.text, part.explanation, part.because, *(entry.ask for entry in part.entries)]
    if part.question:
        texts += [part.question.ask, part.question.feedback, *(choice.say for choice in part.question.choices)]
    tasks = _AN_ENTRY * len(part.entries)
    if part.question:
        tasks += _A_PREDICTION
    if part.challenge:
        tasks += _A_CHALLENGE
    return _A_WORD * len(re.findall(r"\S*\w\S*", " ".join(texts))) + _A_FIGURE + tasks
