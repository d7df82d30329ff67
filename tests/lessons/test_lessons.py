import re

import pytest

from benchmarks.harness import ROOT
from wlcp.lessons.facts import all_hold, facts_of, filled
from wlcp.lessons.library import load_lessons, read_lesson
from wlcp.limits import InputError
from wlcp.problems.outcome import outcome_of

LESSONS, ERRORS = load_lessons()
DOCUMENTED = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "lessons.md").read_text("utf-8"), re.DOTALL)[1]
PARTS = [part for lesson in (*LESSONS.values(), read_lesson("documented", DOCUMENTED)) for part in lesson.parts]


def facts(scenario):
    return facts_of(scenario, outcome_of(scenario))


def test_the_lessons_load_under_the_keys_that_links_use():
    assert ERRORS == []
    keys = "complementarity weighted-paths one-iteration why-one-half greedy-theta price-of-the-start when-it-fails"
    assert list(LESSONS)[:7] == keys.split()


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.title)
def test_a_part_tells_the_truth(part):
    before = after = facts(part.scenario)
    texts = [filled(part.text, before)]
    assert all_hold(part.claims, before)
    if part.question:
        after = facts(part.question.scenario)
        assert all_hold(part.question.claims, after)
        assert sum(all_hold(choice.when, after) for choice in part.question.choices) == 1
        texts += [filled(part.question.ask, before), filled(part.question.feedback, after)]
    if part.challenge:
        assert not all_hold(part.challenge.when, after)
        assert all_hold(part.challenge.when, facts(part.challenge.solution))
    assert not any("{{" in text or re.search(r"\s–[\s.,]", text) for text in texts)  # – stands for a missing value


def test_conditions_compare_and_can_fail():
    known = {"iterations": 30, "bound": 31, "status": "converged"}
    assert all_hold(["iterations < bound", "iterations ~ 30.2", "status != infeasible"], known)
    for false in ("iterations < 30", "iterations ~ 31", "status = left_interior"):
        assert not all_hold([false], known)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("{{eps}}", "{{epsilon}}", "Part 1: There is no fact “epsilon”"),
        ("iterations < 15", "__import__('os')", "not a condition"),
        ("status = converged", "status = solved", "compare status"),
        ('"gap"', '"gape"', "figure must be"),
        ('controls = "theta"', 'controls = "q3"', "no control “q3”"),
        ("eps = 0.01 }", "eps = -1 }", "ε is −1"),
        ("eps = 0.01 }", "M = [[1]] }", "M"),
        ('title = "What ε costs"', "", "title is missing"),
        ("[[part]]", "[[part]", "line 3"),
    ],
)
def test_a_slip_in_a_lesson_is_named(old, new, words):
    with pytest.raises(InputError, match=words):
        read_lesson("slip", DOCUMENTED.replace(old, new))


def test_a_lecturers_folder_adds_lessons_and_a_bad_file_hides_none(tmp_path, monkeypatch):
    (tmp_path / "8-mine.toml").write_text(DOCUMENTED, "utf-8")
    (tmp_path / "9-broken.toml").write_text("title =")
    monkeypatch.setenv("WLCP_LESSONS", str(tmp_path))
    lessons, errors = load_lessons()
    assert list(lessons) == [*LESSONS, "mine"]
    assert "9-broken.toml" in errors[0]
