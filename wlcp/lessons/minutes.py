"""How long a part takes a student."""

import re

from wlcp.lessons.model import Part

# In minutes. They give 70 for an earlier text, which took a model that read as a student an estimated 70 to 90.
_A_WORD, _A_FIGURE, _A_PREDICTION, _AN_ENTRY, _A_CHALLENGE = 1 / 130, 0.75, 0.75, 0.8, 1.5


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
