import json
import re
from collections import Counter
from html import unescape
from pathlib import Path
from urllib.parse import parse_qsl

from tests.support.lessons import DOCUMENTED, LESSONS, course_at
from wlcp.lessons.course import Course
from wlcp.lessons.page import hand_in_blocks, outline_blocks, part_blocks
from wlcp.lessons.reading import read_lesson
from wlcp.lessons.sheet import sheet_body
from wlcp.storage.links import read_query


def do(course, action, **more):
    course.apply({"do": action, "workspace": course.name_of(course.place), **more})
    return "".join(part_blocks(course))


def words(html):
    return unescape(re.sub(r"<[^>]*>", "", html.replace("</td>", "|")))


def test_a_wrong_prediction_can_be_tried_again_and_the_sheet_keeps_both():
    course = course_at("complementarity")
    assert "Try again" in do(course, "guess", value=2)
    assert course.workspace.scenario == course.part.scenario
    assert "Correct!" in do(course, "guess", value=1)
    do(course, "redo")
    do(course, "guess", value=1)
    assert "|Negative: it pulls (not this one)|Zero ✓|" in words(sheet_body(course))


def test_the_sheet_tells_a_typed_answer_from_a_shown_one_and_survives_the_browser():
    course = course_at("one-iteration", 1)
    do(course, "check", rank=0, value="<b>8")
    do(course, "check", rank=0, value="4")
    do(course, "check", rank=1, value="4")
    do(course, "give_up", rank=1)
    again = Course({}, LESSONS)
    again.restore(json.loads(json.dumps(course.kept())))
    sheet = sheet_body(again)
    assert sheet == sheet_body(course)
    assert "|<b>8 (not this one)|4 ✓|" in words(sheet)
    assert "|4 (not this one)|2 (shown)|" in words(sheet)
    assert "proves nothing" in sheet


def test_the_sheet_waits_for_what_the_browser_holds():
    course = Course({}, LESSONS)
    assert "<form" not in "".join(hand_in_blocks(course))
    course.restore({})
    assert "<form" in "".join(hand_in_blocks(course))


def test_the_figure_follows_typed_answers():
    course, steps = course_at("one-iteration", 1), []
    for rank, value in enumerate(["4", "2", "1.5", "-0.2"]):
        do(course, "check", rank=rank, value=value)
        steps.append(course.step)
    assert steps == [0, 0, 1, 2]


def test_a_challenge_links_to_the_run_that_met_it():
    course = course_at("why-one-half", 1)
    do(course, "guess", value=1)
    winning = course.workspace.scenario.changed(theta=0.137)
    for scenario in (winning, winning.changed(theta=0.01)):
        course.workspace.edit(scenario)
        page = "".join(part_blocks(course))
    assert "You did this before" in page
    link = unescape(re.search(r'Met ✓ <a href="./\?(.*?)"', sheet_body(course))[1])
    reopened = read_query(dict(parse_qsl(link)))
    assert (reopened.matrix, reopened.x0, reopened.theta) == (winning.matrix, winning.x0, 0.137)


def test_progress_saved_before_there_were_sheets_opens_whole():
    course = Course({}, LESSONS)
    old = {"guess": 0, "typed": [], "has_met_challenge": True, "was_seen": True}
    by_hand = old | {"guess": None, "typed": ["4", "2", "1.5", "-0.2", "-1.2", "2.24"]}
    course.restore({"greedy-theta: Break it": old, "one-iteration: By hand": by_hand})
    assert [course.part_at(place).title for place in course.places if course.is_done(place)] == ["By hand", "Break it"]
    assert "A step lands outside (not this one)|" in words(sheet_body(course))


def test_every_part_of_version_2_keeps_its_link_and_its_saved_answers():
    saved = json.loads(Path(__file__).with_name("progress-version-2.json").read_text("utf-8"))
    course, seen = Course({}, LESSONS), Counter()
    course.restore(saved)
    for name in saved:
        key, _, title = name.partition(": ")
        place = course.place_at((key, seen[key]))
        assert (course.part_at(place).title, course.is_done(place)) == (title, True)
        seen[key] += 1
    assert seen.total() == 29
    assert course.kept() == saved
    assert "not this one" not in sheet_body(course)
    assert sheet_body(course, "one-iteration").count('scope="rowgroup"') == 3


def test_a_copy_of_a_part_does_not_take_its_address_or_its_answers():
    copy = DOCUMENTED.replace('title = "What ε costs"', 'title = "One post"\naddress = "complementarity/1"')
    course = course_at("complementarity", lessons=LESSONS | {"mine": read_lesson("mine", copy)})
    assert course.place == ("the-idea", 0)
    assert (course.address_of(("mine", 0)), course.name_of(("mine", 0))) == (("mine", 0), "mine: One post")


def test_a_lecturers_lesson_has_a_sheet_of_its_own_and_twin_titles_stay_apart():
    twin = DOCUMENTED[DOCUMENTED.index("[[part]]") :].replace("example=opening", "example=central")
    course = course_at("mine", lessons=LESSONS | {"mine": read_lesson("mine", DOCUMENTED + twin)})
    do(course, "guess", value=1)
    first = course.workspace.scenario
    course.go_to(("mine", 1))
    assert course.done.guess is None
    assert course.workspace.scenario.matrix != first.matrix
    assert sheet_body(course, "mine").count('scope="rowgroup"') == 2


def test_an_image_in_a_title_is_not_fetched():
    text = DOCUMENTED.replace("What ε costs", "![a](http://localhost/a.png)").replace("A looser", "![b](b.png) <img>")
    course = course_at("mine", lessons={"mine": read_lesson("mine", text)})
    assert "<img" not in "".join([*part_blocks(course), *outline_blocks(course), sheet_body(course, "mine")])


def test_a_lecturers_formulas_are_set_wherever_they_are_shown():
    text = DOCUMENTED.replace("Fewer than 10", "$k < 10$").replace('"More"', '"*More*: $k > 9$"')
    text = text.replace('10" },', '10", reply = "Look at $e^x$." },', 1).replace("It takes {{", "With $w$ it takes {{")
    text += '[[part.entry]]\nask = "$n^2$ ="\nanswer = "n * n"\nhint = "Square $n$."'
    course = course_at("mine", lessons={"mine": read_lesson("mine", text.replace("The run {{", "At $x$ it {{"))})
    pages = [do(course, "guess", value=0), do(course, "guess", value=1), do(course, "check", rank=0, value="5")]
    assert "You said: <em>More</em>: <math" in pages[1]
    assert "“$x$” is not a number" in do(course, "check", rank=0, value="$x$")
    assert not any("$" in page for page in [*pages, do(course, "check", rank=0, value="4"), sheet_body(course)])


def test_a_part_with_a_challenge_is_done_only_once_that_is_met():
    course = course_at("why-one-half", 1)
    do(course, "guess", value=1)
    assert not course.is_done(course.place)
    course.workspace.edit(course.workspace.scenario.changed(theta=0.137))
    assert "Done!" in "".join(part_blocks(course))
    assert course.is_done(course.place)
