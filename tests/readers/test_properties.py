"""What is read is never wrong, and whatever does not count is marked as left out."""

import random
import re
from collections import Counter

import pytest

from tests.support.damage import damaged
from tests.support.layouts import LAYOUTS, Known, lcp_text, numbers_of, program_text
from wlcp.editor.drafts import draft_of
from wlcp.editor.text_controls import text_state
from wlcp.editor.workspace import Workspace
from wlcp.limits import InputError
from wlcp.programs.printing import printed
from wlcp.readers.account import marks
from wlcp.readers.pipeline import FORMATS, READERS, attempt
from wlcp.storage.links import read_query, write_query

TURNED = {"<=": ">=", ">=": "<=", "≤": "≥", "≥": "≤", r"\le": r"\ge", r"\geq": r"\leq"}
# The length of a space, and the n of ℝⁿ, are not numbers of the problem.
COUNTS = re.compile(r"(?<!\^)\d(?!pt)|[<>]=|[≤≥]|\\le\b|\\geq")


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
def test_a_known_program_reads_as_itself_or_is_refused_as_a_program(layout):
    chance, read = random.Random(0), 0
    for _ in range(150):
        known = Known(chance)
        text = program_text(known, layout)
        reader, result = attempt(text)
        assert READERS[reader].is_for_programs, text
        if not isinstance(result, InputError):
            assert numbers_of(result.scenario.program) == known.numbers, text
            assert read_query(write_query(result.scenario)) == result.scenario, text
            read += 1
    assert read > 110


def problem_in(text):
    _, result = attempt(text)
    if isinstance(result, InputError):
        return None
    return printed(result.scenario.program) if result.scenario.program else result.scenario


@pytest.mark.parametrize("layout", [*LAYOUTS, None], ids=lambda layout: layout.__name__ if layout else "lcp")
def test_every_digit_and_relation_counts_unless_its_line_is_left_out(layout, monkeypatch):
    # Whether a program has an interior takes an LP to tell, and has no bearing on what was read.
    monkeypatch.setattr("wlcp.problems.conversions.obstacle_of", lambda _: None)
    chance, seen = random.Random(1), Counter()
    for _ in range(12 if layout else 30):
        text = (program_text(Known(chance), layout) if layout else lcp_text(chance)).replace("\r", "")
        if (problem := problem_in(text)) is None:
            continue
        marked = list(marks(text.split("\n"), attempt(text)[1].used))
        for found in COUNTS.finditer(text):
            other = TURNED.get(found[0]) or str(int(found[0]) % 9 + 1)
            changed = problem_in(text[: found.start()] + other + text[found.end() :])
            mark = marked[text.count("\n", 0, found.start())]
            assert (changed == problem) == (mark == "left-out") or changed is None, (text, found)
            seen[mark] += changed is not None
    assert seen["used"] > 80 and seen["left-out"] > 0, seen


SCRAPS = [
    *"[](){};,:='\"\n +-*/\\^_.%#&$|`<≤1x",
    "\\\\",
    "\\quad",
    "\\end{array}",
    "\\frac",
    " max ",
    "\n# ",
    "𝑥",
    "\ufeff",
    "end",
]


def test_a_damaged_text_is_accounted_for_by_any_reader():
    chance, seen = random.Random(2), Counter()
    texts = [program_text(Known(chance), layout) for layout in LAYOUTS * 20] + [lcp_text(chance) for _ in range(40)]
    for text in damaged(texts, SCRAPS, 1500):
        text = text.replace("\r", "")
        draft = draft_of(text, chance.choice([*FORMATS, *[""] * 40]))
        shown, lines = text_state(Workspace(draft=draft)), text.split("\n")
        assert [bool(mark) for mark in shown["marks"]] == [bool(line.strip()) for line in lines], text
        for fault in shown["faults"]:
            assert 0 < len(fault["words"]) < 600, text
            assert not fault["line"] or lines[fault["line"] - 1].startswith(fault["before"] + fault["marked"]), text
        seen[bool(draft.reading), bool(draft.faults)] += 1
    assert min(seen[True, False], seen[True, True], seen[False, True]) > 150, seen
