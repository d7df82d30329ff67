import pytest

import wlcp
from tests.support.lessons import LESSONS, course_at
from tests.support.talks import talk_with
from wlcp.figures.views import view_named
from wlcp.lessons.audit import faults_of
from wlcp.lessons.page import hand_in_blocks, outline_blocks
from wlcp.limits import InputError
from wlcp.problems.outcome import outcome_of
from wlcp.talks.slides import line_of, slide_state, slides_of

OPENING = {"M": [[1, -1], [1, 1]], "q": [1, -2], "x0": [4, 1]}


def states(lesson):
    return [slide_state(lesson, slide, outcome_of) for slide in slides_of(lesson)]


def test_a_question_makes_two_slides_and_each_names_its_neighbours():
    slides = states(talk_with())
    assert [(slide["part"], slide["isRevealed"]) for slide in slides] == [(1, False), (2, False), (2, True), (3, False)]
    assert [slide["next"] for slide in slides] == [(1, False), (1, True), (2, False), None]
    assert [slide["previous"] for slide in slides] == [None, (0, False), (1, False), (1, True)]


def test_the_words_on_a_slide_are_computed():
    run, asked, answered, proof = states(talk_with())
    assert run["line"] == f"It takes {wlcp.solve(**OPENING, theta=0.25).iterations}."
    assert [(stop["step"], stop["line"]) for stop in run["stops"]] == [
        (0, None),
        (2, "One iteration, at θ = 0.25."),
        ("end", None),
    ]
    assert asked["line"] == "The gap falls to 10⁻⁴."
    assert [choice["isRight"] for choice in answered["question"]["choices"]] == [False, True]
    assert answered["question"]["feedback"] == f"It takes {wlcp.solve(**OPENING, eps=0.01).iterations}."
    assert (proof["step"], [stop["proofLine"] for stop in proof["stops"]]) == (3, [1, 2])


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Let θ = 0.5 now. Then go.", "Let θ = 0.5 now."),
        ("Is it so? Yes.", "Is it so?"),
        ("- A list. Of things.", ""),
        ("No end", ""),
        ("Very " * 40 + "long.", ""),
    ],
)
def test_a_part_without_a_line_takes_a_short_first_sentence(text, line):
    assert line_of(talk_with("The gap falls to {{eps}}. It falls in a straight line.", text).parts[1]) == line


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("stops = 0", "stops = -1", "Part 2: A stop is a step from 0 on"),
        ("stops = 0", 'stops = ["last"]', "but one is “last”"),
        ("stops = 0", "stops = true", "A stop is"),
        ("stops = 0", f"stops = {list(range(25))}", "25 stops. The limit is 24"),
        ("stops = 0", "line = 1", "line must be"),
        ("stops = 0", 'axes = "x"', "two names"),
        ('controls = "theta"', 'controls = { name = "theta", range = [0, 2] }', "Part 1: The range of “theta”"),
        ('controls = "theta"', 'controls = { name = "n", range = [2, 101] }', "The range of “n”"),
        ('controls = "theta"', 'controls = { name = "q1", range = [1, 1] }', "two different values"),
        ("view=5.2", "view=5.9", "Part 3: The link names the view “5.9”"),
    ],
)
def test_a_slip_in_the_staging_is_named(old, new, words):
    with pytest.raises(InputError, match=words):
        talk_with(old, new)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("stops = 0", "stops = 999", "It stops at step 999, but its figure ends at step 194."),
        ("stops = 0", 'panel = "products"', "Its figure has no panel “products”, only path, gap."),
        ("proof_line = 2", "proof_line = 20", "It stops at line 20 of a proof"),
    ],
)
def test_the_check_finds_a_stop_or_a_panel_that_is_not_there(old, new, words):
    assert [fault for part in talk_with().parts for fault in faults_of(part)] == []
    (fault,) = (fault for part in talk_with(old, new).parts for fault in faults_of(part))
    assert fault.startswith(words)


def test_the_choices_in_a_link_reach_a_view_beside_the_shelf():
    assert view_named("shelf compare").given({"runs": "yours_lift"}).choices == (("runs", "yours_lift"),)


def test_the_lecture_shows_prices_and_the_simplex_method_and_is_no_students_work():
    lecture = LESSONS["lecture"]
    assert any("prices" in part.figure for part in lecture.parts)
    assert any("simplex" in part.options.get("runs", "") for part in lecture.parts)
    course = course_at("lecture")
    course.apply({"do": "slide", "part": 0, "isRevealed": True})
    assert course.is_revealed and not any(course.kept().values())
    assert "of 34 parts done" in "".join(outline_blocks(course))
    course.hand_in("")
    assert lecture.parts[0].title not in "".join(hand_in_blocks(course))
