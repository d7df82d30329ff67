import re
from itertools import pairwise
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.support.lessons import CORE, DOCUMENTED, ERRORS, FURTHER, LESSONS, USING, course_at
from wlcp.cli import main
from wlcp.lessons.audit import faults_in, faults_of
from wlcp.lessons.continuity import differences
from wlcp.lessons.facts import all_hold, facts_of, value_of
from wlcp.lessons.library import load_lessons
from wlcp.lessons.minutes import minutes_of
from wlcp.lessons.progress import PartProgress, objection, restored
from wlcp.lessons.reading import read_lesson
from wlcp.limits import InputError
from wlcp.problems.outcome import outcome_of
from wlcp.storage.links import read_query

PARTS = [part for lesson in (*LESSONS.values(), read_lesson("documented", DOCUMENTED)) for part in lesson.parts]


ENTRY = '[[part.entry]]\nask = "n ="\nanswer = "n"\n'


def facts(scenario):
    return facts_of(scenario, outcome_of(scenario))


def test_the_lessons_load_in_the_order_of_the_course_and_each_part_has_an_address_of_its_own():
    assert ERRORS == []
    assert [lesson.oversights for lesson in LESSONS.values() if lesson.oversights] == []
    assert list(LESSONS)[:3] == ["the-idea", "using-it", "if-you-want-more"]
    assert len({part.address for part in BUILT_IN} - {None}) == len(BUILT_IN)


@pytest.mark.parametrize("part", PARTS, ids=lambda part: part.title)
def test_a_part_tells_the_truth(part):
    assert list(faults_of(part)) == []


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("iterations <= bound", "iterations > bound", "The claim “iterations > bound” is false"),
        ("iterations < 10", "iterations < 1000", "2 of its choices are right"),
        ("theta = 0.3", "theta = 0.01", "not met by its own solution"),
        ("iterations < 15", "iterations < 150", "met before the student does anything"),
        ("{{eps}}", "{{epsilon}}", "no fact “epsilon”"),
        ("claims =", "claim =", "The key “claim” is not known, and does nothing. Did you mean claims"),
        ("feedback =", "figures = 'gap'\nfeedback =", "“figures” in question"),
        ('say = "More",', 'say = "More", replay = "No.",', "“replay” in choices.*reply"),
        ('say = "More",', 'say = "More", right = true,', "both right and when"),
        ("solution =", "solutions = 1\nsolution =", "“solutions” in challenge"),
        ("example=opening", "example=opening&theat=0.2", "field “theat” does nothing. Did you mean theta"),
        ("At ε", "![a](http://localhost:1/a.png) At ε", "The image “http://localhost:1/a.png” is not loaded"),
        ("At ε", r"$\nosuch{x}$ At ε", "holds LaTeX that cannot be set"),
        ("[part.challenge]", ENTRY + "within = -0.1\n[part.challenge]", "within is -0.1"),
        ("[part.challenge]", ENTRY + "within = nan\n[part.challenge]", "within is nan"),
        ("[part.challenge]", ENTRY + "step = -1\n[part.challenge]", "step is -1"),
    ],
)
def test_the_command_names_what_is_untrue_in_a_lecturers_folder(old, new, words, tmp_path, capsys):
    (tmp_path / "good.toml").write_text(DOCUMENTED, "utf-8")
    assert main(["lessons", str(tmp_path)]) == 0
    (tmp_path / "bad.toml").write_text(DOCUMENTED.replace(old, new), "utf-8")
    assert main(["lessons", str(tmp_path)]) == 1
    assert re.search(f"bad.toml.*Part 1: .*{words}", capsys.readouterr().out, re.DOTALL)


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
        ("[[part]]", '[[part]]\naddress = "mine/0"', "address must be"),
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


def test_a_lecturers_file_replaces_the_parts_that_had_its_name(tmp_path, monkeypatch):
    (tmp_path / "1-complementarity.toml").write_text(DOCUMENTED, "utf-8")
    monkeypatch.setenv("WLCP_LESSONS", str(tmp_path))
    lessons = load_lessons()[0]
    assert lessons["the-idea"].parts == CORE[2:]
    assert course_at("complementarity", lessons=lessons).part.title == "What ε costs"


def test_a_file_with_oversights_still_opens_and_companion_files_are_passed_over(tmp_path, monkeypatch):
    text = "colour = 1\n" + DOCUMENTED.replace("claims =", "claim =") + ENTRY + "within = -0.1"
    (tmp_path / "mine.toml").write_text(text, "utf-8")
    (tmp_path / "._mine.toml").write_bytes(b"\0\5\x16\7\xff")
    monkeypatch.setenv("WLCP_LESSONS", str(tmp_path))
    lessons, errors = load_lessons()
    assert errors == [] and len(lessons["mine"].oversights) == 3
    assert objection(lessons["mine"].parts[0].entries[0], "2.01", {"n": 2}) == ""
    assert list(faults_in(tmp_path)) == ["mine.toml"]


SITTINGS = [CORE, USING, FURTHER]
BUILT_IN = [part for sitting in SITTINGS for part in sitting]


def test_the_core_is_half_an_hour_on_the_shelf_and_each_sitting_ends_with_three_questions():
    core, using, _ = SITTINGS
    assert (len(core), len(using), len(BUILT_IN)) == (10, 12, 34)
    assert sum(map(minutes_of, core)) <= 30
    assert sum(map(minutes_of, using)) <= 45
    assert all(part.figure[0] == "shelf" for part in core)
    for recap in (core[-1], using[-1]):
        assert len(recap.entries) == 3
        assert sum(part.scenario.matrix == recap.scenario.matrix for part in BUILT_IN) == 1


def test_the_program_that_a_lesson_prints_makes_our_iterates():
    part = course_at("in-practice").part
    run, printed = outcome_of(part.scenario), []
    names = {"M": run.scenario.M, "q": run.scenario.q, "x": run.x[0], "theta": run.theta, "eps": run.scenario.eps}
    tools = {"sqrt": np.sqrt, "diag": np.diag, "solve": np.linalg.solve, "print": printed.append}
    exec(re.search(r"```python\n(.*?)```", part.text, re.DOTALL)[1], names | tools)
    np.testing.assert_allclose(printed, run.x[1:], rtol=1e-9)
    link = re.search(r"\]\(experiments\?(.*?)\)", part.explanation)[1]
    np.testing.assert_array_equal(outcome_of(read_query(dict(parse_qsl(link)))).x, run.x)


def test_no_sitting_assumes_a_course_in_duality_and_the_recaps_ask_for_a_monotone_matrix():
    words = " ".join(part.text + part.explanation for part in (*CORE, *USING))
    assert re.findall(r"\bdual|slackness|reduced cost|multiplier", words) == []
    assert "monotone M" in CORE[-1].text and "monotone M" in USING[-1].text


@pytest.mark.parametrize("theta", [0.1, 0.25, 0.5])
def test_the_square_root_buys_no_speed_as_its_part_says(theta):
    part = course_at("one-iteration", 2).part
    root, classical = (outcome_of(part.scenario.changed(theta=theta, power=p)) for p in (0.5, 1))
    assert "not speed" in part.explanation
    assert abs(root.iterations - classical.iterations) <= 1


def test_the_feeds_prices_are_what_one_more_unit_costs():
    feed = course_at("programs").part.scenario

    def cost(needs):
        return linprog([2, 3], A_ub=[[-1, -3], [-1, -1], [0, -1]], b_ub=np.negative(needs)).fun

    more = [cost(np.add([9, 5, 1], unit)) - cost([9, 5, 1]) for unit in np.eye(3)]
    assert [facts(feed)[f"price{i}"] for i in (1, 2, 3)] == pytest.approx(more) == [0.5, 1.5, 0]


def test_an_answer_about_prices_takes_the_figure_to_the_end_of_the_run():
    course = course_at("programs", 1)
    assert course.step == 0
    course.apply({"do": "guess", "value": 1, "workspace": course.name_of(course.place)})
    assert course.step >= 2 * outcome_of(course.part.scenario).iterations


def test_careless_steering_does_not_win():
    part = course_at("why-weights", 3).part
    careless = facts_of(part.scenario, outcome_of(part.scenario), {"targets": "__".join(["0.75_0.85"] * 7)})
    assert all_hold(["steered_gap <= 1"], careless)
    assert not all_hold(part.challenge.when, careless)


def test_every_wrong_choice_has_its_own_reply():
    for question in (part.question for part in BUILT_IN if part.question):
        replies = [choice.reply for choice in question.choices if not choice.holds(facts(question.scenario))]
        assert all(replies)
        assert len(set(replies)) == len(replies)


def test_no_setting_changes_without_a_reason():
    for before, part in (pair for sitting in SITTINGS for pair in pairwise(sitting)):
        assert bool(differences(before.scenario, part.scenario)) == bool(part.because), part.title


@pytest.mark.parametrize(
    "word",
    [
        "interior",
        "paper",
        "θ",
        "ε",
        "gap",
        "σ",
        "σ_c",
        "θ_safe",
        "Theorem",
        "monotone",
        "central path",
        "price",
        "slack",
    ],
)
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
    for code in ("__import__('os')", "a.real", "[1, 2]", "a if a else 1", "1 +"):
        with pytest.raises(InputError, match="not arithmetic"):
            value_of(code, {"a": 9})


def test_progress_from_another_form_of_a_lesson_is_cut_to_fit():
    assert restored({"guess": 7, "typed": ["1"], "was_seen": True}, BUILT_IN[0]) == PartProgress(was_seen=True)
    assert restored("nonsense", BUILT_IN[0]) == PartProgress()
