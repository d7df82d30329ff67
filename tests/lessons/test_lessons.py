import re
from itertools import pairwise
from pathlib import Path

import pytest

from benchmarks.harness import ROOT
from wlcp.lessons.continuity import differences
from wlcp.lessons.facts import all_hold, facts_of, filled, value_of
from wlcp.lessons.library import load_lessons, read_lesson
from wlcp.lessons.progress import Progress, objection, restored
from wlcp.limits import InputError
from wlcp.problems.outcome import outcome_of

LESSONS, ERRORS = load_lessons()
DOCUMENTED = re.search(r"```toml\n(.*?)```", (ROOT / "docs" / "lessons.md").read_text("utf-8"), re.DOTALL)[1]
PARTS = [part for lesson in (*LESSONS.values(), read_lesson("documented", DOCUMENTED)) for part in lesson.parts]


def facts(scenario, options=None):
    return facts_of(scenario, outcome_of(scenario), options)


def is_right(choice, known):
    return all_hold(choice.when, known) if choice.is_right is None else choice.is_right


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
        assert sum(is_right(choice, after) for choice in part.question.choices) == 1
        texts += [filled(part.question.ask, before), filled(part.question.feedback, after)]
    texts.append(filled(part.explanation, after))
    for entry in part.entries:
        assert objection(entry, f"{value_of(entry.answer, before):.4g}", before) == ""
        for value, hint in entry.slips:
            assert objection(entry, f"{value_of(value, before):.4g}", before) == filled(hint, before)
    if part.challenge:
        assert not all_hold(part.challenge.when, after)
        assert all_hold(part.challenge.when, facts(part.challenge.solution, {"targets": part.challenge.moves}))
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


BUILT_IN = [part for lesson in LESSONS.values() for part in lesson.parts]


def test_every_wrong_choice_has_its_own_reply():
    for question in (part.question for part in BUILT_IN if part.question):
        replies = [choice.reply for choice in question.choices if not is_right(choice, facts(question.scenario))]
        assert all(replies)
        assert len(set(replies)) == len(replies)


def test_no_setting_changes_without_a_reason():
    for before, part in pairwise(BUILT_IN):
        assert bool(differences(before.scenario, part.scenario)) == bool(part.because), part.title


@pytest.mark.parametrize("word", ["interior", "paper", "θ", "ε", "gap", "σ", "σ_c", "θ_safe", "Theorem", "monotone"])
def test_a_word_is_explained_where_it_first_appears(word):
    def words(part):
        asked = [part.question.ask, part.question.feedback] if part.question else []
        return " ".join([part.text, part.because, *asked, part.explanation])

    first = next(text for text in map(words, BUILT_IN) if word in text)
    assert any(word in bold for bold in re.findall(r"\*\*([^*]+)\*\*", first))


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("version-1").glob("*.toml")), ids=lambda path: path.stem
)
def test_a_lesson_written_for_format_version_1_still_opens_and_tells_the_truth(path):
    for part in read_lesson(path.stem, path.read_text("utf-8")).parts:
        test_a_part_tells_the_truth(part)


def test_an_answer_is_arithmetic_and_never_code():
    assert value_of("sqrt(a) * 2 - 1/4", {"a": 9}) == 5.75
    for code in ("__import__('os')", "a.real", "[1]", "a if a else 1", "1 +"):
        with pytest.raises(InputError, match="not arithmetic"):
            value_of(code, {"a": 9})


def test_progress_from_another_form_of_a_lesson_is_cut_to_fit():
    assert restored({"guess": 7, "typed": ["1"], "was_seen": True}, BUILT_IN[0]) == Progress(was_seen=True)
    assert restored("nonsense", BUILT_IN[0]) == Progress()
